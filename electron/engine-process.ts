// The entry of the background process.
import path from 'node:path';
import { createBirpc } from 'birpc';
import { replyOf } from '../core/common/reply';
import { Engine } from '../core/engine/engine';
import { features } from '../core/features/features';
import { userFolders } from '../core/engine/folders';
import type { EngineControl, EngineEvents } from './background-engine';

const [documents] = process.argv.slice(-1);
const engine = new Engine(features, {
  folders: userFolders(path.resolve(__dirname, '..', '..'), documents),
  scripts: __dirname,
  systemProxy: (address): Promise<string | undefined> => main.proxyFor(address),
});

const control: EngineControl = {
  reopenLast: () => engine.reopenLast(),
  openFile: (file, create) => replyOf(() => engine.openFile(file, { create })),
  saveCopy: (file) =>
    replyOf(() =>
      engine.session(({ library, project }) => {
        project.store.copyTo(file);
        library.open(file);
      }),
    ),
  stop: () => engine.stop(),
};

const main = createBirpc<EngineEvents, EngineControl>(control, {
  post: (data) => process.parentPort.postMessage(data),
  on: (receive) =>
    process.parentPort.on('message', ({ data, ports: [port] }) => {
      if (!port) return receive(data);
      const disconnect = engine.connect({
        send: (message) => port.postMessage(message),
        listen: (take) => port.on('message', (event) => take(event.data)),
      });
      port.on('close', disconnect).start();
    }),
  eventNames: ['changed'],
});

engine.listen({
  state: ({ project, preferences }) =>
    void main.changed({
      file: project?.file,
      recent: engine.library.settings.values.recent,
      projects: engine.library.folders.projects,
      theme: preferences.theme,
    }),
  activities() {},
});
