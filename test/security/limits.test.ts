import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { readTable } from '../../core/formats/read-table';
import { scratchFolder } from '../support/paths';
import { files, formulas, parquetOf } from './bombs';

const jobFor = (file) =>
  /\.(frm|pcim)$/.test(file) ? { kind: 'simulation', model: file } : { kind: 'table', data: file };

const cases = [
  ...Object.entries(files).map(([name, [, words]]) => ({ name, words, job: jobFor(name) })),
  ...Object.entries(formulas).map(([name, [formula, words]]) => ({
    name,
    words,
    job: { kind: 'selection', data: 'small.csv', time: 'year', formula },
  })),
];

const costs = new Map();

beforeAll(() => {
  const folder = scratchFolder();
  for (const [name, [content]] of Object.entries(files)) writeFileSync(path.join(folder, name), content);
  writeFileSync(path.join(folder, 'small.csv'), 'year,y,x\n2020,1,2\n2021,2,5\n2022,4,3\n');
  // One process runs them all. If a job ends it, another goes on from the next.
  while (costs.size < cases.length) {
    const left = cases.slice(costs.size).map(({ name, job }) => [name, job]);
    writeFileSync(path.join(folder, 'jobs.json'), JSON.stringify(left));
    const words = ['--max-old-space-size=256', path.join(import.meta.dirname, 'run-jobs.cjs'), folder];
    const { stdout, status, signal } = spawnSync(process.execPath, words, { encoding: 'utf8', timeout: 100_000 });
    for (const line of stdout.split('\n').filter(Boolean)) costs.set(...JSON.parse(line));
    if (status !== 0) costs.set(cases[costs.size]?.name, { outcome: `The process ended by ${signal ?? status}` });
  }
}, 300_000);

test.each(cases)('$name is refused quickly, in a heap of 256 MB', ({ name, words }) => {
  const { outcome, seconds, megabytes } = costs.get(name);
  expect(outcome).toMatch(/^Refusal: /);
  expect(outcome).toContain(words);
  // Processor time, with a wide margin: the work that is refused would take minutes.
  expect(seconds).toBeLessThan(15);
  expect(megabytes).toBeLessThan(600);
});

test('the Parquet file from which the huge ones are made is sound', async () => {
  expect([...(await readTable(parquetOf({}), 'one.parquet')).columns[0].values]).toEqual([7]);
});
