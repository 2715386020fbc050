import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { launcher, scratchFolder } from '../support/paths';

/** Runs a job with `--out` over a file that is there already. `limit` is the shell's cap on a file's size. */
function exportOver(out, limit) {
  const folder = scratchFolder();
  const files = {
    'data.csv': `year,x\n${Array.from({ length: 200 }, (_, t) => `${1800 + t},${t / 7}`).join('\n')}`,
    'job.json': JSON.stringify({ kind: 'table', data: 'data.csv' }),
    [out]: 'last week’s figures',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(folder, name), text);
  const command = [process.execPath, launcher, 'run', 'job.json', '--out', out];
  const [program, ...words] = limit ? ['sh', '-c', `ulimit -f ${limit}; exec "$@"`, 'sh', ...command] : command;
  const { status, stdout, stderr } = spawnSync(program, words, { cwd: folder, encoding: 'utf8' });
  expect(status).not.toBe(0);
  expect(readFileSync(path.join(folder, out), 'utf8')).toBe(files[out]);
  expect(readdirSync(folder).sort()).toEqual(Object.keys(files).sort());
  return stdout + stderr;
}

test('an export that is refused leaves an existing file as it was', () => {
  expect(exportOver('out.svg')).toMatch(/no chart/i);
});

test.skipIf(process.platform === 'win32')('so does one that fails part of the way through the writing', () => {
  expect(exportOver('out.csv', 1)).toContain('Cannot write');
});
