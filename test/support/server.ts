import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { launcher } from './paths';

/** Starts `ceteris serve` with its projects and settings in `home`. */
export async function startServer(home, words = [], env = {}) {
  const child = spawn(process.execPath, [launcher, 'serve', '--no-open', ...words], {
    // Playwright sets FORCE_COLOR, at which Node warns on standard error if NO_COLOR is set too.
    env: { ...process.env, FORCE_COLOR: undefined, CETERIS_HOME: home, ...env },
  });
  const server = {
    address: '',
    pid: child.pid,
    errors: '',
    async stop(signal = 'SIGTERM') {
      if (child.exitCode !== null || child.signalCode) return;
      child.kill(signal);
      await once(child, 'exit');
    },
  };
  child.stderr.on('data', (text) => (server.errors += text));
  server.address = await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => resolve(/http:\S+/.exec(text)?.[0]));
    child.on('close', () => reject(new Error(`The server ended: ${server.errors}`)));
  });
  return server;
}
