/** @module-tag slow */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { launcher, scratchFolder } from '../support/paths';

function workplace() {
  const folder = scratchFolder();
  const at = (name) => path.join(folder, name);
  const write = (name, content) =>
    writeFileSync(at(name), typeof content === 'string' ? content : JSON.stringify(content));
  write('data.csv', 'year,y,g\n2019,20,10\n2020,23,11\n2021,24,12\n2022,27,13\n2023,28,14\n');
  write('model.json', {
    kind: 'simulation',
    equations: 'Y = 0.5*Y + G',
    data: 'data.csv',
    scenarios: [{ name: 'more', steps: [{ update: '<2021 2023> G + 1' }] }],
    outputs: { y: { type: 'table', variables: 'Y', datatype: 'dif' } },
  });
  write('fit.json', { kind: 'selection', data: 'data.csv', time: 'year', formula: 'y ~ g' });
  const ceteris = (...words) => spawnSync(process.execPath, [launcher, ...words], { cwd: folder, encoding: 'utf8' });
  return { folder, at, write, ceteris };
}

test('a command starts from the bytecode that the build saved, and does without it in another engine', () => {
  const { folder, write } = workplace();
  const spy = `const vm = require('node:vm');
    vm.Script = class extends vm.Script {
      constructor(...given) { super(...given); console.error(this.cachedDataRejected ? 'rejected' : 'accepted'); }
    };`;
  write('spy.cjs', spy);
  const [usual, other] = [[], ['--no-opt']].map((flags) =>
    spawnSync(process.execPath, [...flags, '-r', './spy.cjs', launcher, 'run', 'model.json'], { cwd: folder }),
  );
  expect(new Set(String(usual.stderr).trim().split('\n'))).toEqual(new Set(['accepted']));
  expect(String(other.stderr)).toContain('rejected');
  expect(JSON.parse(other.stdout).outputs).toEqual(JSON.parse(usual.stdout).outputs);
});

test('run prints one result, and with --repeat its warm times', () => {
  const { status, stdout } = workplace().ceteris('run', 'model.json', '--repeat', '2');
  const { outputs, timing } = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(outputs.y.Y['2021']).toBeCloseTo(2, 6);
  expect(Object.keys(timing)).toEqual(['computeMs', 'warmMs', 'warmSolveMs']);
});

test.each([
  ['{"kind": "simulation",', /not valid JSON/],
  [{ kind: 'magic' }, /"magic" is unknown. Choose one of/],
  [{ kind: 'table', data: 'data.csv', colour: 1 }, /unknown field "colour"/],
  [{ kind: 'table' }, /needs the field "data"/],
  [{ kind: 'table', data: 'gone.csv' }, /gone.csv: there is no such file/],
])('the job %j is refused in one line, and makes no project', (job, message) => {
  const { at, write, ceteris } = workplace();
  write('bad.json', job);
  const { status, stdout, stderr } = ceteris('run', 'bad.json', '--project', 'p.ceteris');
  expect([status, stdout, stderr.trim().split('\n').length, existsSync(at('p.ceteris'))]).toEqual([1, '', 1, false]);
  expect(stderr).toMatch(message);
});

test('a project keeps the inputs, job and result, and needs the files no more', () => {
  const { at, ceteris } = workplace();
  const printed = ceteris('run', 'model.json', '--project', 'p.ceteris', '--name', 'Spending').stdout;
  const fitted = ceteris('run', 'fit.json', '--project', 'p.ceteris').stdout;
  rmSync(at('data.csv'));

  const items = JSON.parse(ceteris('list', 'p.ceteris').stdout).map(({ type, name }) => `${type}:${name}`);
  expect(items).toEqual(expect.arrayContaining(['result:Spending', 'estimate:fit']));
  expect(items.filter((item) => item.startsWith('data:'))).toEqual(['data:data']);
  expect(ceteris('show', 'p.ceteris', 'Spending').stdout).toBe(printed);
  expect(ceteris('show', 'p.ceteris', 'fit').stdout).toBe(fitted);
  expect(ceteris('show', 'p.ceteris', 'nothing').stderr).toMatch(/nothing named "nothing". It holds "data"/);

  ceteris('export', 'p.ceteris', 'fit', '--out', 'out/fit.tex');
  expect(readFileSync(at('out/fit.tex'), 'utf8')).toContain('Intercept & 0.400');
});

test.skipIf(process.platform === 'win32')('a disk that fills up while a job is kept loses nothing', () => {
  const { folder, write, ceteris } = workplace();
  ceteris('run', 'fit.json', '--project', 'p.ceteris');
  const before = ceteris('list', 'p.ceteris').stdout;
  write('large.csv', `x\n${Array.from({ length: 100_000 }, (_, i) => i + 0.5).join('\n')}`);
  write('large.json', { kind: 'table', data: 'large.csv' });
  const words = [process.execPath, launcher, 'run', 'large.json', '--project', 'p.ceteris'];
  const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 400; exec "$@"', 'sh', ...words], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/disk that holds p.ceteris is full/)]);
  expect(ceteris('list', 'p.ceteris').stdout).toBe(before);
});

test('import, update and export let a script do the routine work', () => {
  const { at, write, ceteris } = workplace();
  const printed = (...words) => JSON.parse(ceteris(...words).stdout);
  const actions = (...words) => printed('import', ...words).map(({ name, action }) => `${name}: ${action}`);
  ceteris('run', 'fit.json', '--project', 'p.ceteris');
  write('data.csv', `${readFileSync(at('data.csv'), 'utf8')}2024,33,15\n`);
  expect(actions('p.ceteris', 'data.csv')).toEqual(['data: new revision']);
  expect(actions('p.ceteris', 'data.csv')).toEqual(['data: already here']);
  expect(printed('update', 'p.ceteris')).toMatchObject([
    { name: 'fit', summary: expect.stringContaining('6 observations') },
  ]);

  write('toy.frm', 'Y = 0.5*Y + G');
  expect([1, 2].flatMap(() => actions('q.ceteris', 'toy.frm'))).toEqual(['toy: added', 'toy: already here']);
  ceteris('export', 'p.ceteris', 'fit', '--out', 'fit.ceteris');
  expect(actions('q.ceteris', 'fit.ceteris')).toEqual(['data: added', 'fit: added']);
  expect(printed('show', 'q.ceteris', 'fit')).toEqual(printed('show', 'p.ceteris', 'fit'));

  write('bad.ceteris', 'text');
  expect([ceteris('import', 'r.ceteris', 'bad.ceteris').status, existsSync(at('r.ceteris'))]).toEqual([1, false]);
});
