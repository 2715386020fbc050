/** @module-tag slow */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { createRandom } from '../../core/numeric/random';
import { Project } from '../../core/project/project';
import { root, scratchFolder } from '../support/paths';

async function bundledWriter(outDir) {
  const output = { format: 'cjs', entryFileNames: 'writer.cjs' };
  const ssr = path.join(import.meta.dirname, 'writer.ts');
  await build({ configFile: false, logLevel: 'silent', build: { ssr, outDir, rolldownOptions: { output } } });
  symlinkSync(path.join(root, 'node_modules'), path.join(outDir, 'node_modules'), 'junction');
  return path.join(outDir, 'writer.cjs');
}

/** Returns the last item that the writer confirmed. */
async function writeUntilKilled(writer, file, afterMs) {
  const child = spawn(process.execPath, [writer, file], { stdio: ['ignore', 'pipe', 'inherit'] });
  let printed = '';
  child.stdout.once('data', () => setTimeout(() => child.kill('SIGKILL'), afterMs));
  child.stdout.on('data', (text) => (printed += text));
  await once(child, 'close');
  return Number(printed.trim().split('\n').at(-1));
}

test(
  'killed at 200 random moments, the file is sound and holds all that was confirmed',
  { timeout: 300_000 },
  async () => {
    const writer = await bundledWriter(scratchFolder());
    let caughtWriting = 0;

    async function killRepeatedly(stream) {
      const random = createRandom(1, stream);
      const file = path.join(scratchFolder(), 'killed.ceteris');
      for (let round = 0; round < 10; round++) {
        const confirmed = await writeUntilKilled(writer, file, 12 * random.uniform());
        if (existsSync(`${file}-journal`)) caughtWriting++;
        const project = new Project(file);
        expect(project.database.pragma('integrity_check', { simple: true })).toBe('ok');
        const found = project.items().map(({ item, revision }) => [item.name, project.read(revision.content)[2][599]]);
        expect(found.length).toBeGreaterThan(confirmed);
        expect(found).toEqual(found.map((_, n) => [String(n), 3 * n + 2]));
        project.close();
      }
    }
    for (let pair = 0; pair < 10; pair++) await Promise.all([killRepeatedly(2 * pair), killRepeatedly(2 * pair + 1)]);
    expect(caughtWriting).toBeGreaterThan(10);
  },
);
