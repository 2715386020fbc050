import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { cells, fixture, types } from './support';

const quarters = ['2020Q1', '2020Q2', '2020Q3', '2020Q4'];

describe('one table in every format', () => {
  const files = readdirSync(new URL('fixtures', import.meta.url)).filter((name) => name.startsWith('frame'));
  it.each(files)('%s', async (name) => {
    const table = await fixture(name);
    expect(types(table)).toEqual(['text', 'period', 'number', 'number', 'text']);
    expect(cells(table)).toEqual({
      country: ['España', 'España', 'Côte', null],
      time: quarters,
      n: [1, 2, 3, 4],
      gdp: [expect.closeTo(1.1, 7), null, -2, 4e10],
      code: ['01', '02', '10', '11'],
    });
  });
});

describe('workbooks', () => {
  it.each(['sheets-1904.xlsx', 'sheets.ods'])('passes over notes and hidden sheets in %s', async (name) => {
    const table = await fixture(name);
    expect(cells(table)).toMatchObject({
      date: ['2020M01', '2020M02', '2020M03'],
      zip: ['01001', '10115', '10117'],
      x: [1.5, null, 2],
    });
    expect(table.warnings.join()).toContain('"Data"');
  });

  it('reads the sheet that is asked for, and lists the sheets when it is not there', async () => {
    expect(cells(await fixture('sheets-1904.xlsx', { sheet: 'old' }))).toEqual({ a: [1], b: [2] });
    await expect(fixture('sheets-1904.xlsx', { sheet: 'New' })).rejects.toThrow('"Notes", "Old" and "Data"');
  });

  it('does not take a formula without a value for a gap', async () => {
    expect((await fixture('sheets-1904.xlsx')).columns[3]).toMatchObject({ stray: { row: 4, word: '=1+1' } });
  });

  it('gives a merged label to each of its rows', async () => {
    expect(cells(await fixture('merged.xlsx')).country).toEqual(['España', 'España', 'Côte', 'Côte']);
  });
});

describe('an R workspace', () => {
  it('is read past functions, environments and formulas', async () => {
    expect(cells(await fixture('workspace.RData')).time).toEqual(quarters);
  });

  it('gives a time series its periods', async () => {
    expect(cells(await fixture('workspace.RData', { sheet: 'quarterly' }))).toEqual({
      time: ['2019Q4', '2020Q1', '2020Q2'],
      a: [1, 2, 3],
      b: [1.5, 2, 3],
    });
  });

  it('keeps midnight on its own day in any time zone', async () => {
    const table = await fixture('workspace.RData', { sheet: 'zones' });
    const two = quarters.slice(0, 2);
    expect(cells(table)).toEqual({
      named: two,
      local: two,
      flag: [1, null],
      text: [7, 8],
      sorted: [1, 2],
      old: ['é', 'ü'],
    });
    expect(table.warnings).toEqual(['Skipped the column "nested", which holds neither numbers nor text.']);
  });
});

it("reads Stata's periods, long strings and short floats", async () => {
  expect(cells(await fixture('stata-periods.dta'))).toEqual({
    q: quarters.slice(0, 2),
    m: ['1959M12', '2020M01'],
    s: ['long '.repeat(500).trim(), 'short'],
  });
  expect(cells(await fixture('frame-117.dta')).gdp[0]).toBe(1.1);
});

it("reads Parquet's decimals and times, with pandas' index first", async () => {
  const two = quarters.slice(0, 2);
  expect(Object.entries(cells(await fixture('periods.parquet')))).toEqual([
    ['q', two],
    ['x', [1.25, 1.25]],
    ['ts', two],
    ['b', [1, 1]],
  ]);
});
