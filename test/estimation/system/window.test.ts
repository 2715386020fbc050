import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../../../core';
import { writeTable } from '../../../core/data/write/write-table';
import {
  draftNetwork,
  inputsOf,
  withKnownNamesQuoted,
  withModules,
  withPathValues,
  writtenName,
} from '../../../core/estimation/system/draft';
import { keepChoices, keepPatternOf, picksIn } from '../../../core/estimation/system/keep-pattern';
import { periodsAhead } from '../../../core/estimation/system/result';
import { testEngine } from '../../support/engine';
import { tableOf } from '../../support/tables';
import { estimated, identity } from './support';

const csv = (text) => ({ name: 'modules.csv', bytes: new TextEncoder().encode(text) });

test("a specification is read from R's CSV, and from a workbook", async () => {
  const { api } = await testEngine();
  const wanted = [identity('Y', 'C + G'), estimated('C', 'Y'), estimated('G')];
  const fromR = csv('"","type","dependent","independent"\n"1","d","Y","C + G"\n"2","n","C","Y"\n"3","n","G",NA\n');
  expect(await api.systems.readSpecification({ file: fromR })).toEqual(wanted);
  const table = tableOf({
    Type: ['Identity', 'N', 'n'],
    Dependent: ['Y', 'C', 'G'],
    Independent: ['C + G', 'Y', null],
  });
  const workbook = { name: 'modules.xlsx', bytes: new Uint8Array(await writeTable(table, 'modules.xlsx')) };
  expect(await api.systems.readSpecification({ file: workbook })).toEqual(wanted);
});

test.each([
  ['a,b\n1,2\n', /needs the columns type, dependent and independent, but this table has a and b/],
  ['type,dependent,independent\nx,Y,C\n', /Module 1 has the type "x"/],
  ['type,dependent,independent\nn,Y,C\nd,Y,G\n', /Y is on the left side of two/],
])('refuses the specification %j', async (text, message) => {
  const { api } = await testEngine();
  await expect(api.systems.readSpecification({ file: csv(text) })).rejects.toThrow(message);
});

test('the network of a draft keeps the last verdicts, and survives a formula that is half typed', () => {
  const last = { nodes: {}, edges: [{ from: 'A', to: 'C', retained: false }] };
  expect(draftNetwork([estimated('C', 'A + B'), identity('Y', 'C +')], last)).toEqual({
    nodes: { C: 'endogenous', Y: 'identity', A: 'exogenous', B: 'exogenous' },
    edges: [
      { from: 'A', to: 'C', retained: false },
      { from: 'B', to: 'C', retained: true },
    ],
  });
});

test('a given path goes with its variable, but not while a module cannot be read', () => {
  const job = { modules: [], forecast: { exogenous: { A: { 2030: 1 }, B: { 2030: 2 } } } };
  expect(withModules(job, [estimated('A', 'B')]).forecast.exogenous).toEqual({ B: { 2030: 2 } });
  expect(withModules(job, [identity('Y', 'A +')]).forecast).toEqual(job.forecast);
});

test('a path whose last value is cleared is no longer given', () => {
  const values = [
    { name: 'A', period: '2030' },
    { name: 'B', period: '2031', value: 0 },
  ];
  expect(withPathValues({ A: { 2030: 1 } }, values)).toEqual({ B: { 2031: 0 } });
});

test('any name that is picked reads back as itself', () => {
  const names = ['Real GDP', 'GDP (%)', '2020', '1e5', 'a-b', 'x`y', 'Größe', 'a\\b', 'if', 'x "y"'];
  expect(inputsOf(estimated('z', names.map(writtenName).join(' + ')))).toEqual(names);
});

test('names that need backquotes get them as a formula is typed', () => {
  const known = ['Exports (bn)', 'Exports (bn) - net', '10yr', '100', 'GDP'];
  const typed = '(Exports (bn) - net + `Exports (bn)`) / GDP * 100 - Exports (bn) + US 10yr';
  expect(withKnownNamesQuoted(typed, known)).toBe(
    '(`Exports (bn) - net` + `Exports (bn)`) / GDP * 100 - `Exports (bn)` + US 10yr',
  );
});

test('what is picked to be kept matches just its own terms, and reads back', () => {
  const choices = keepChoices(['Price', 'Rate (a|b, %)']).map(({ value }) => value);
  const pattern = keepPatternOf(choices);
  const wanted = ['L2.D.ln.Price', 'Price', 'ln.Rate (a|b, %)', '(Intercept)', 'ar12', 'trend', 'q_2'];
  const others = ['ln.PriceGas', 'GasPrice', 'trend:2001Q1', 'ln.trend', 'step:2001Q1'];
  expect([...wanted, ...others].filter((term) => new RegExp(pattern).test(term))).toEqual(wanted);
  expect([pattern, '', 'Price|trend'].map((one) => picksIn(one))).toEqual([choices, [], undefined]);
});

test('the periods of a forecast are known before it is made', () => {
  const sample = { start: '2000Q1', end: '2009Q3' };
  expect(periodsAhead({ frequency: 'quarterly', sample }, 2)).toEqual(['2009Q4', '2010Q1']);
  expect(periodsAhead({}, 2)).toEqual([]);
});

test('the example, exported as a job, gives the same forecast from its files', async () => {
  const app = await testEngine();
  await app.api.projects.openExample({ id: 'us-economy' });
  const item = app.project.list().find(({ type }) => type === 'estimate');
  const [job, ...data] = await app.api.items.export({ id: item.id, fileName: 'us.json' });
  for (const { name, bytes } of data) writeFileSync(path.join(app.folder, name), bytes);
  const again = await run(JSON.parse(new TextDecoder().decode(job.bytes)), { folder: app.folder });
  expect(again.order).toHaveLength(9);
  expect(again.forecast).toEqual(app.project.content(item).forecast);
}, 30_000);
