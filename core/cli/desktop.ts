import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { Refusal } from '../common/refusal';
import { appRoot } from './paths';

/** Electron downloads its runtime when it is first asked for it, and noisily fails where it cannot. */
function electronRuntime(): string | undefined {
  const options = { cwd: appRoot, encoding: 'utf8', timeout: 300_000 } as const;
  const found = spawnSync(process.execPath, ['-p', 'require("electron")'], options).stdout?.trim().split('\n').at(-1);
  return found && existsSync(found) ? found : undefined;
}

/** Resolves to whether the app started. One that fails within seconds did not. */
function runElectron(runtime: string, file: string | undefined): Promise<boolean> {
  // Chromium refuses to start its sandbox as root.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const started = Date.now();
  const app = spawn(runtime, [...flags, appRoot, ...(file ? [path.resolve(file)] : [])], { stdio: 'inherit', env });
  let stopped = false;
  const stop = (): void => {
    stopped = true;
    app.kill();
  };
  process.once('SIGINT', stop).once('SIGTERM', stop);
  return new Promise((resolve) => {
    app.on('error', () => resolve(false));
    app.on('exit', (code) => resolve(stopped || code === 0 || Date.now() - started > 10_000));
  });
}

async function whyNoDesktop(file: string | undefined): Promise<string | undefined> {
  const runtime = electronRuntime();
  if (!runtime) return "Electron's runtime is not available here";
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return 'There is no display';
  return (await runElectron(runtime, file)) ? undefined : 'Electron did not start';
}

export async function openApp(file: string | undefined): Promise<void> {
  if (file && !existsSync(file) && !/\.ceteris$/i.test(file)) {
    throw new Refusal(`"${file}" is neither a file nor a command. See "ceteris --help".`);
  }
  const reason = await whyNoDesktop(file);
  if (!reason) return;
  console.log(`${reason}, so the same app is served to your browser.`);
  await (await import('./serve')).serve(file, { open: true });
}
