import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect, test } from 'vitest';
import { root, scratchFolder } from '../support/paths';

const { run, write, Refusal } = createRequire(import.meta.url)(path.join(root, 'dist', 'node', 'index.cjs'));

test('the example in the manual runs as printed', () => {
  const [, script] = /```js\n(.*?)```/s.exec(readFileSync(path.join(root, 'docs', 'commands.md'), 'utf8'));
  const folder = scratchFolder();
  mkdirSync(path.join(folder, 'node_modules'));
  symlinkSync(root, path.join(folder, 'node_modules', 'ceteris'), 'junction');
  writeFileSync(path.join(folder, 'example.mjs'), script);
  // By hand: 0.8 + cov(income, odd) / var(income) = 0.8 + 3/42.
  expect(Number(execFileSync(process.execPath, ['example.mjs'], { cwd: folder }))).toBeCloseTo(0.8 + 3 / 42, 10);
  expect(readFileSync(path.join(folder, 'spending.xlsx')).toString('latin1', 0, 2)).toBe('PK');
});

const rows = [2020, 2021].map((year, i) => ({ year, G: 10 + i }));
const outputs = { y: { type: 'table', variables: 'Y', datatype: 'level' } };
const simulation = { kind: 'simulation', equations: 'Y = 0.5*Y + G', data: { rows }, outputs };

test('rows are read as a file would be, whatever a script holds in them', async () => {
  const mixed = [
    { when: new Date(2020, 0, 1), x: 1.234, on: true, name: 'a' },
    { when: new Date(Date.UTC(2020, 3, 1)), x: NaN, on: false, late: 7n },
    { when: '2020-07-01', x: undefined, on: null, name: 'b' },
  ];
  const { columns } = await run({ kind: 'table', data: { rows: mixed } });
  expect(Object.fromEntries(Object.entries(columns).map(([name, { values }]) => [name, values]))).toEqual({
    when: ['2020Q1', '2020Q2', '2020Q3'],
    x: [1.234, null, null],
    on: [1, 0, null],
    name: ['a', null, 'b'],
    late: [null, 7, null],
  });
  for (const bad of [[], [[1, 2]], [{ x: {} }], 'text']) {
    await expect(run({ kind: 'table', data: { rows: bad } })).rejects.toThrow(Refusal);
  }
});

test('a model is solved on rows, and its result is written in any format', async () => {
  const result = await run(simulation);
  expect(result.outputs.y.Y[2021]).toBeCloseTo(22, 5);
  const [file] = await write(simulation, result, path.join(scratchFolder(), 'out.csv'));
  expect(readFileSync(file, 'utf8')).toMatch(/2020,2021/);
  await expect(write(simulation, result, 'out.xyz')).rejects.toThrow(/names no format/);
});

test('a timer aborts a job that would compute for long, and a refusal is still a Refusal', async () => {
  const bands = { type: 'bands', variables: 'Y', draws: 100_000, shocks: { normal: { G: 1 } } };
  const long = Array.from({ length: 100 }, (_, i) => ({ year: 1000 + i, G: i }));
  const job = { ...simulation, data: { rows: long }, outputs: { ...Array(100).fill(bands) } };
  await expect(run(job, { signal: AbortSignal.timeout(500) })).rejects.toMatchObject({ name: 'TimeoutError' });
  await expect(run(simulation, { signal: AbortSignal.abort('no') })).rejects.toBe('no');
  await expect(run({ kind: 'nothing' }, { signal: new AbortController().signal })).rejects.toThrow(Refusal);
});
