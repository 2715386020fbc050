import { describe, expect, it } from 'vitest';
import { findColumn, findNumberColumn, levelsOf } from '../../core/data/columns';
import { applyFilter } from '../../core/data/filter';
import { prepareTable } from '../../core/data/prepare';
import { readTime } from '../../core/data/time';
import { frameFromTable } from '../../core/model/wide-table';
import { cells, csv } from './support';

describe('columns', () => {
  it('finds an exact name first, and another letter case only where one column fits', async () => {
    const table = await csv('gdp,GDP,Price,land\n1,2,3,AT\n');
    expect([findColumn(table, 'GDP').name, findColumn(table, 'price').name]).toEqual(['GDP', 'Price']);
    expect(() => findColumn(table, 'Gdp')).toThrow('fits the columns "gdp" and "GDP"');
    expect(() => findColumn(table, 'wage')).toThrow('no column "wage"');
    expect(() => findNumberColumn(table, 'land')).toThrow('holds text');
  });

  it('sorts levels as numbers, by time, or by code point', async () => {
    const { columns } = await csv('a,b,c\n10,2020M11,b\n9,2020Q1,B\n,2020M02,a\n');
    expect(columns.map((column) => levelsOf(column).labels)).toEqual([
      ['9', '10'],
      ['2020Q1', '2020M02', '2020M11'],
      ['B', 'a', 'b'],
    ]);
    expect([...levelsOf(columns[0]).codes]).toEqual([1, 0, -1]);
  });

  it('refuses as time what is mixed, missing or a count of days', async () => {
    const { columns } = await csv('a,b,c\n2020Q1,2020,43835\n2020M05,,43836\n');
    expect(() => readTime(columns[0])).toThrow('mixes frequencies');
    expect(() => readTime(columns[1])).toThrow('row 2 has no period');
    expect(() => readTime(columns[2])).toThrow('cannot be used as time');
  });
});

describe('a filter', () => {
  const kept = async (...filter) =>
    cells(applyFilter(await csv('n,unit,t,x\n1,A,2019Q4,1\n2,B,2020Q1,\n3,C,2020Q4,3\n4,,2021Q1,4\n'), filter)).n;

  it('includes its bounds, and takes a year for all its quarters', async () => {
    expect(await kept({ column: 't', min: 2020, max: '2020' })).toEqual([2, 3]);
    expect(await kept({ column: 'T', min: '2020Q4' }, { column: 'x', max: 3 })).toEqual([3]);
  });

  it('lets a missing cell pass only notIn', async () => {
    expect(await kept({ column: 'x', min: 0 })).toEqual([1, 3, 4]);
    expect(await kept({ column: 'unit', notIn: ['A'] })).toEqual([2, 3, 4]);
    expect(await kept({ column: 'n', in: ['2', 4] })).toEqual([2, 4]);
  });

  it('is refused when it leaves nothing, or compares unlike things', async () => {
    await expect(kept({ column: 'unit', in: ['Atlantis'] })).rejects.toThrow(/no rows.*"Atlantis"/);
    await expect(kept({ column: 'x', min: 'low' })).rejects.toThrow('holds numbers');
  });
});

describe('periods across the columns', () => {
  const bank = `Country Name,Country Code,Indicator Name,Indicator Code,2020,2019
Peru,PER,Output,GDP,2,1
Peru,PER,Prices,CPI,4,3
Chad,TCD,Output,GDP,6,5
Chad,TCD,Prices,CPI,,7
`;

  it('become a panel, whose variables go by code or by name', async () => {
    const table = prepareTable(await csv(bank), { index: ['country name', 'year'] });
    expect(cells(table)).toEqual({
      'Country Name': ['Peru', 'Peru', 'Chad', 'Chad'],
      year: [2019, 2020, 2019, 2020],
      'Country Code': ['PER', 'PER', 'TCD', 'TCD'],
      GDP: [1, 2, 5, 6],
      CPI: [3, 4, 7, null],
    });
    expect(findColumn(table, 'Prices').name).toBe('CPI');
    expect(cells(prepareTable(await csv(bank), {}, { panel: true })).GDP).toEqual([1, 2, 5, 6]);
  });

  it('become series, after the filter has chosen the rows', async () => {
    const filter = [
      { column: 'Country Code', in: ['TCD'] },
      { column: 'year', max: 2019 },
    ];
    expect(cells(prepareTable(await csv(bank), { time: 'year', filter }))).toEqual({
      year: [2019],
      GDP: [5],
      CPI: [7],
    });
    expect([...frameFromTable(await csv(bank), () => false).columns.keys()]).toEqual([
      'GDP_PER',
      'CPI_PER',
      'GDP_TCD',
      'CPI_TCD',
    ]);
  });

  it("splits Eurostat's joined column", async () => {
    const table = await csv('freq,unit,geo\\TIME_PERIOD\t2020-Q1 \t2020-Q2 \nQ,CLV,AT\t1 \t2 p\nQ,CLV,BE\t: \t4 \n');
    expect(cells(prepareTable(table, { index: ['geo', 'time'] }))).toMatchObject({
      geo: ['AT', 'AT', 'BE', 'BE'],
      value: [1, 2, null, 4],
    });
    expect(cells(prepareTable(table, {}))).toEqual({ period: ['2020Q1', '2020Q2'], AT: [1, 2], BE: [null, 4] });
  });

  it('carries a stray word to the series that holds it', async () => {
    const table = prepareTable(await csv('name,2019-12-31,2020-12-31\na,1,2\nb,3,tbc\nc,5,6\n'), {});
    expect(findColumn(table, 'a').values).toEqual(Float64Array.of(1, 2));
    expect(() => findColumn(table, 'b')).toThrow('row 3 has "tbc"');
  });

  it('leaves alone a table that has its time, or only a few dummies named for years', async () => {
    const table = await csv('id,year,y,x,yr1980,yr1981\n1,1980,1,2,1,0\n1,1981,2,3,0,1\n');
    expect(prepareTable(table, { index: ['id', 'year'] })).toBe(table);
    expect(prepareTable(table, {})).toBe(table);
  });
});

it('gives a model its data from periods across, but neither of two columns that differ only in letter case', async () => {
  const { columns } = frameFromTable(await csv('name,2019,2020\ncons,1,2\nCONS,3,4\ninv,5,6\n'), () => false);
  expect([columns.get('CONS'), columns.get('INV')]).toEqual([undefined, Float64Array.of(5, 6)]);
});
