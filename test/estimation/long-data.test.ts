import { expect, test } from 'vitest';
import { outlineOf } from '../../core/estimation/outline';
import { checkJob } from '../../core/features/kinds';
import { readTable } from '../../core/formats/read-table';
import { singleThreadContext } from '../../core/job/context';
import { someData } from './equation/support';

const countries = Object.entries({ DE: someData(30, 1), FR: someData(30, 2), IT: someData(30, 3) });
const read = (lines) => readTable(Buffer.from(lines.join('\n')), 'data.csv');
const rows = countries.flatMap(([geo, { Y, X }]) => Y.map((y, t) => [geo, 1990 + t, y, X[t]]));
const wide = await read(['geo,year,GDP,Real wage', ...rows.map(String)]);
const longRows = rows.flatMap(([geo, year, y, x]) => [`${geo},${year},GDP,${y}`, `${geo},${year},Real wage,${x}`]);
const long = await read(['geo,year,variable,value', ...longRows]);

async function run(written, table) {
  const { kind, job } = checkJob({ data: 'rows', ...written });
  return kind.run(job, await kind.load(job, { table: async () => table }), singleThreadContext());
}

const france = { time: 'year', filter: [{ column: 'geo', in: ['FR'] }] };
const names = ({ columns }) => columns.map(({ name }) => name);

test.each([
  { kind: 'equation', ...france, equation: 'GDP = a + b*REAL_WAGE(-1)', coefficients: ['a', 'b'] },
  { kind: 'selection', ...france, formula: 'GDP ~ `Real wage`' },
  { kind: 'series', ...france, outputs: { root: { type: 'adf', series: 'GDP' } } },
  { kind: 'panel', index: ['geo', 'year'], formula: 'GDP ~ `Real wage`', filter: [{ column: 'GDP', min: 2.5 }] },
])('$kind reads a long table’s series as variables', async (job) => {
  expect(await run(job, long)).toEqual(await run(job, wide));
});

test('a form offers the series, unless its choices are about the long rows', async () => {
  expect(outlineOf(long, france)).toMatchObject({ rows: 30, periods: { length: 30 } });
  expect(names(outlineOf(long, { index: ['geo', 'year'] }))).toEqual(['geo', 'year', 'GDP', 'Real wage']);
  const filter = [...france.filter, { column: 'variable', in: ['GDP'] }];
  expect(names(outlineOf(long, { time: 'year', filter }))).toContain('value');
  const job = { kind: 'selection', time: 'year', filter, formula: 'value ~ 1' };
  expect((await run(job, long)).coefficients).toEqual(
    (await run({ ...job, ...france, formula: 'GDP ~ 1' }, wide)).coefficients,
  );
});

test('series of two frequencies are both offered, and are refused together', async () => {
  const years = [2001, 2002, 2003, 2004].flatMap((year, t) => [
    `${year},POP,${t * t + 5}`,
    ...[1, 2, 3, 4].map((quarter) => `${year}Q${quarter},GDP,${t + quarter}`),
  ]);
  const mixed = await read(['time,series,value', ...years]);
  expect(names(outlineOf(mixed, { time: 'time' }))).toEqual(['time', 'POP', 'GDP']);
  const job = { kind: 'equation', time: 'time', coefficients: ['a'] };
  expect((await run({ ...job, equation: 'POP = a' }, mixed)).observations).toBe(4);
  await expect(run({ ...job, equation: 'POP = a*GDP' }, mixed)).rejects.toThrow('different frequencies');
});
