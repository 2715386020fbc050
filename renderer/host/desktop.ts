import type { DesktopBridge, enginePortMessage } from '../../electron/bridge';
import type { Host } from './host';

const portMessage: typeof enginePortMessage = 'ceteris-engine-port';

export const desktopHost = (bridge: DesktopBridge): Host => ({
  connect(link) {
    window.addEventListener('message', ({ source, data, ports: [port] }) => {
      if (source !== window || data !== portMessage) return;
      link.opened({
        send: (message) => port.postMessage(message),
        listen: (receive) => (port.onmessage = (event) => receive(event.data)),
      });
    });
    bridge.requestEngine();
  },
  saveFiles: bridge.saveFiles,
  beforeClose: bridge.beforeClose,
  native: bridge,
});
