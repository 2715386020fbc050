import { stemOf } from '../../core/common/file-names';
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
