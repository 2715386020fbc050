import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge, enginePortMessage } from './bridge';

// A sandboxed preload can load no other file, so it takes only types from ours.
const portMessage: typeof enginePortMessage = 'ceteris-engine-port';

ipcRenderer.on('engine-port', (event) => window.postMessage(portMessage, '*', event.ports));

/** Only a file that the user dropped or chose has a path. Before Electron 29 it was the file's own property. */
function pathOf(file: File): string {
  return webUtils ? webUtils.getPathForFile(file) : Reflect.get(File.prototype, 'path', file);
}

const bridge: DesktopBridge = {
  requestEngine: () => void ipcRenderer.invoke('request-engine'),
  saveFiles: (files) => ipcRenderer.invoke('save-files', files),
  chooseProject: (action) => ipcRenderer.invoke('choose-project', action),
  openDroppedProject: (file) => ipcRenderer.invoke('open-dropped', pathOf(file)),
  onCommand: (run) => void ipcRenderer.on('command', (_, id: string) => run(id)),
  beforeClose: (finish) =>
    void ipcRenderer.on('closing', () => void finish().finally(() => ipcRenderer.invoke('may-close'))),
};

contextBridge.exposeInMainWorld('desktop', bridge);
