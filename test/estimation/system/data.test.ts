import { describe, expect, test } from 'vitest';
import { readTable } from '../../../core/formats/read-table';
import { runJob } from '../../../core/features/run-job';
import { tableOf } from '../../support/tables';
import { noise } from '../search/support';
import { demand, estimated, fixtures, identity, plain, run, wide } from './support';

const job = { ...plain, modules: [estimated('y', 'x')] };
const [x, y] = [1, 2].map((stream) => [...noise(24, 1, stream)]);

describe('assembly', () => {
  test('takes a variable whole from the first file that has it', async () => {
    const result = await run(job, wide({ x: x.slice(0, 20) }), wide({ x: y, y }));
    expect(Object.values(result.data.x)).toEqual(x.slice(0, 20));
    expect(result.sample).toEqual({ start: '1980', end: '1999' });
    expect(result.warnings).toEqual([]);
  });

  test('warns of an unbalanced panel only past a fifth', async () => {
    const warningsWith = async (length) =>
      (await run(job, wide({ x: x.slice(0, length) }), wide({ y: y.slice(0, 20) }))).warnings;
    expect(await warningsWith(16)).toEqual([]);
    expect(await warningsWith(15)).toEqual([expect.stringMatching(/unbalanced.*1994, when x ends/)]);
  });

  test('tells a frequency from the spacing, and sums to the lowest', async () => {
    const quarters = Array.from({ length: 42 }, (_, t) => t);
    const yearly = quarters.map((t) => (t % 4 === 3 ? y[t >> 2] : NaN));
    const result = await run(job, wide({ x: quarters, y: yearly }, 'quarterly'));
    expect(result.frequency).toBe('annual');
    expect(Object.values(result.data.x)).toEqual(Array.from({ length: 10 }, (_, year) => 16 * year + 6));
    expect(result.warnings[0]).toMatch(/x was summed to annual/);
  });

  test('computes an identity even where the data have its variable', async () => {
    const result = await run({ ...plain, modules: [identity('y', '2 * x')] }, wide({ x, y }));
    expect(Object.values(result.data.y)).toEqual(x.map((value) => 2 * value));
  });

  test('takes the full name of an identity from the data too', async () => {
    const table = wide({ x, y });
    Object.assign(table.columns[2], { description: 'Output', unit: 'bn' });
    expect((await run({ ...plain, modules: [identity('y', '2 * x')] }, table)).labels).toEqual({ y: 'Output (bn)' });
  });

  test('advises only options that a system has when a search finds no room', async () => {
    const saturation = { significance: 0.9 };
    await expect(run({ ...job, saturation }, wide({ x, y }))).rejects.toThrow(/Use fewer lags, a smaller significance/);
  });

  test("finds the years behind R's row numbers", async () => {
    const table = tableOf({ X: x.map((_, t) => t + 1), year: x.map((_, t) => 1990 + t), x, y });
    expect((await run(job, table)).sample).toEqual({ start: '1990', end: '2013' });
  });

  test('overlooks a gap before the common sample', async () => {
    const result = await run(job, wide({ x: x.with(1, NaN), y: y.map((v, t) => (t < 3 ? NaN : v)) }));
    expect(result.sample.start).toBe('1983');
  });

  test('keeps awkward names as data, apart from the built-in terms', async () => {
    const table = wide(
      Object.fromEntries([
        ['__proto__', y],
        ['trend', x],
        ['LOG', x.toReversed()],
      ]),
    );
    const modules = [estimated('__proto__', 'trend + LOG'), identity('constructor', '__proto__ - LOG')];
    const result = await run({ ...plain, trend: true, modules, forecast: { fill: 'last', horizon: 1 } }, table);
    const { coefficients } = Object.entries(result.modules)[0][1];
    expect(Object.keys(coefficients)).toEqual(['(Intercept)', 'trend', '`trend`', 'LOG']);
    const [a, b, c, d] = Object.values(coefficients).map(({ estimate }) => estimate);
    expect(result.forecast.central.constructor[2004]).toBeCloseTo(a + 25 * b + c * x[23] + (d - 1) * x[0], 10);
  });

  test.each([
    [[wide({ x: x.with(5, NaN), y })], /x has a gap: no value for 1985/],
    [
      [wide({ y }), wide({ x: [...noise(288, 1)].with(30, NaN) }, 'monthly')],
      /x has a gap: no value for 1982M07 \(in 1982\)/,
    ],
    [[wide({ x }), wide({ y }, 'annual', 2010)], /no common sample: x ends in 2003, and y starts in 2010/],
    [[wide({ x: x.map(String).with(2, 'high'), y })], /"x" holds text/],
    [[wide({ z: x })], /y and x are not found/],
    [[wide({ x: x.slice(0, 2), y: y.slice(0, 2) })], /y cannot be estimated.*too few observations/],
    [[tableOf({ time: ['2001', '2001'], na_item: ['y', 'y'], values: [1, 2] })], /y has duplicate rows for 2001/],
  ])('refuses bad data %#', async (tables, message) => {
    await expect(run(job, ...tables)).rejects.toThrow(message);
  });

  test('refuses an identity that divides by zero, naming the period', async () => {
    const table = wide({ x: x.with(3, 0), y });
    await expect(run({ modules: [identity('ratio', 'y / x')] }, table)).rejects.toThrow(/1983.*ratio.*zero/);
  });
});

test.each(['csv', 'xlsx', 'rds'])('a job run again from its saved .%s gives the same result', async (type) => {
  const mixed = { ...demand, data: 'system-monthly-quarterly.csv', modules: [estimated('Fuel', 'Cold + Spending')] };
  const { result, files } = await runJob({ ...mixed, saveData: `saved.${type}` }, fixtures);
  const table = await readTable(files[0].bytes, `saved.${type}`);
  expect(table.columns.map(({ name }) => name)).toEqual(['time', 'na_item', 'values', 'geo']);
  expect({ ...(await run(mixed, table)), timing: null }).toEqual({ ...result, timing: null });
});
