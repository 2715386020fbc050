import { stemOf } from '../../core/common/file-names';
import { Refusal } from '../../core/common/refusal';
import type { Host, Link } from './host';

function connect(link: Link): void {
  const socket = new WebSocket(new URL('socket', location.href).href.replace(/^http/, 'ws'));
  socket.binaryType = 'arraybuffer';
  socket.onopen = () =>
    link.opened({
      send: (message) => socket.send(message as Uint8Array<ArrayBuffer>),
      listen: (receive) => (socket.onmessage = (event) => receive(new Uint8Array(event.data))),
    });
  socket.onclose = () => {
    link.lost();
    setTimeout(() => connect(link), 1000);
  };
}

export const browserHost: Host = {
  connect,
  // The browser posts a file straight from the disk. Over the socket it is copied several times, and masked.
  async uploadPart(upload, part) {
    const response = await fetch(`uploads/${upload}`, { method: 'POST', body: part }).catch(() => {
      throw new Refusal('The file could not be loaded. It may have changed meanwhile: choose it again.');
    });
    if (!response.ok) throw new Refusal(await response.text());
  },
  async saveFiles(files) {
    // A browser allows one download at a time, so several files go as one archive.
    const { name, bytes } =
      files.length === 1
        ? files[0]
        : {
            name: `${stemOf(files[0].name)}.zip`,
            bytes: (await import('fflate')).zipSync(Object.fromEntries(files.map((file) => [file.name, file.bytes]))),
          };
    const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    return `${name} in your downloads`;
  },
  beforeClose: (finish) => window.addEventListener('pagehide', () => void finish()),
};
