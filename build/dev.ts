// `npm run dev`: the app in a browser. The page reloads as the renderer is edited, and the engine as the core is.
import { spawn, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { build, createServer, type ProxyOptions } from 'vite';

let engine: ChildProcess | undefined;
let enginePath = '';

// The page's socket is passed on to the engine, so the page's own address must be as secret as the engine's.
const base = `/${randomBytes(24).toString('hex')}/`;
const enginePort = Number(process.env.CETERIS_DEV_PORT ?? 5174);
const socket: ProxyOptions = {
  target: `http://127.0.0.1:${enginePort}`,
  ws: true,
  changeOrigin: true,
  rewriteWsOrigin: true,
  rewrite: () => enginePath,
};

function startEngine(): void {
  const words = ['bin/ceteris.cjs', 'serve', '--no-open', '--port', String(enginePort)];
  engine = spawn(process.execPath, words, { stdio: ['ignore', 'pipe', 'inherit'] });
  engine.stdout?.on('data', (text) => (enginePath = `/${/token=(\w+)/.exec(String(text))?.[1]}/socket`));
}

function restartEngine(): void {
  if (engine?.exitCode === null && !engine.signalCode)
    engine.removeAllListeners('exit').once('exit', startEngine).kill();
  else startEngine();
}

mkdirSync('dist/renderer', { recursive: true });
await build({
  configFile: 'build/node.config.ts',
  build: { watch: {} },
  plugins: [{ name: 'restart-engine', writeBundle: restartEngine }],
});
const server = await createServer({
  configFile: 'build/renderer.config.ts',
  base,
  server: { host: '127.0.0.1', open: !process.argv.includes('--no-open'), proxy: { [`${base}socket`]: socket } },
});
await server.listen();
console.log(`Ceteris is at ${server.resolvedUrls?.local[0]}`);
process.on('exit', () => engine?.kill());
