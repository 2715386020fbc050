import { spawn } from 'node:child_process';
import path from 'node:path';
import { Refusal } from '../common/refusal';
import { Engine } from '../engine/engine';
import { features } from '../features/features';
import { userFolders } from '../engine/folders';
import { startBrowserHost } from './browser-host';
import { appRoot, scriptsFolder } from './paths';

function openInBrowser(address: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
    darwin: ['open'],
  };
  const [command, ...words] = openers[process.platform] ?? ['xdg-open'];
  // Where there is no browser, the printed address is all that is needed.
  spawn(command, [...words, address], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

export async function serve(file: string | undefined, flags: { port?: number; open: boolean }): Promise<void> {
  if ((flags.port ?? 0) > 65535) throw new Refusal(`${flags.port} is not a port: the highest is 65535.`);
  const engine = new Engine(features, { folders: userFolders(appRoot), scripts: scriptsFolder });
  try {
    if (file) await engine.openFile(file, { create: true });
    else engine.reopenLast();
    const host = await startBrowserHost(engine, path.join(appRoot, 'dist', 'renderer'), flags.port);
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
      process.once(signal, () => {
        host.close();
        void engine.stop();
      });
    }
    console.log(`Ceteris is at ${host.address}`);
    if (flags.open) openInBrowser(host.address);
  } catch (error) {
    await engine.stop();
    throw error;
  }
}
