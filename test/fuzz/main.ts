/** npm run fuzz -- [--minutes 10] [--seed 1] [TARGET…]. The minutes are of processor time, for each target. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'vite';
import { targets } from './targets.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { minutes: { type: 'string', default: '10' }, seed: { type: 'string', default: '1' } },
});
const unknown = positionals.find((name) => !targets.has(name));
if (unknown) throw new Error(`There is no target ${unknown}. There are ${[...targets.keys()].join(', ')}.`);

const folder = mkdtempSync(path.join(os.tmpdir(), 'ceteris-fuzz-'));
const outDir = path.join(folder, 'code');
const output = { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs' };
await build({
  configFile: false,
  logLevel: 'error',
  ssr: { noExternal: true, external: ['@napi-rs/canvas', 'better-sqlite3'] },
  build: { ssr: path.join(import.meta.dirname, 'watch.ts'), outDir, rolldownOptions: { output } },
});

// The targets inherit the lowest priority, and so take only idle cycles.
os.setPriority(os.constants.priority.PRIORITY_LOW);
const seconds = 60 * Number(values.minutes);

async function fuzz(name) {
  const child = fork(path.join(outDir, 'watch.cjs'), [
    JSON.stringify({ name, seed: Number(values.seed), seconds, folder }),
  ]);
  let row = { target: name, findings: `ended on ${name}.current` };
  child.on('message', (sent) => (row = sent));
  await once(child, 'close');
  console.log(JSON.stringify(row));
  return row;
}

const waiting = positionals.length > 0 ? [...positionals] : [...targets.keys()];
const rows = [];
async function takeTurns() {
  while (waiting.length > 0) rows.push(await fuzz(waiting.shift()));
}

console.log(`Findings go to ${folder}.`);
await Promise.all(Array.from({ length: os.availableParallelism() }, takeTurns));
console.table(rows);
process.exitCode = rows.every(({ findings }) => findings === 0) ? 0 : 1;
