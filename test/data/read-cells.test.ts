import { describe, expect, it } from 'vitest';
import { findColumn } from '../../core/data/columns';
import { cells, csv, types } from './support';

const read = async (text, options?) => cells(await csv(text, options));
const column = async (values, options?) =>
  (await read(`id\tx\n${values.map((v, i) => `r${i}\t${v}`).join('\n')}\n`, options)).x;

describe('numbers', () => {
  it.each([
    [
      ['1,234.5', '12,345,678', '1e3', '+.5'],
      [1234.5, 12345678, 1000, 0.5],
    ],
    [
      ['1.234,5', '1.000', '1,5E+03'],
      [1234.5, 1000, 1500],
    ],
    [
      ['1 234,5', '1\u00a0000', '2\u202f000'],
      [1234.5, 1000, 2000],
    ],
    [
      ["1'234.5", '12,34,567.5'],
      [1234.5, 1234567.5],
    ],
    [
      ['12.3 p', ': c', '4 bep', '5-', '１２'],
      [12.3, null, 4, -5, 12],
    ],
    [
      ['NA', 'n/a', 'NaN', '#N/A', '.', '..', ':', '-', '1'],
      [null, null, null, null, null, null, null, null, 1],
    ],
    [
      ['$1,200.50', '-$3', '($4)', '5'],
      [1200.5, -3, -4, 5],
    ],
    [
      ['TRUE', 'false', 'NA'],
      [1, 0, null],
    ],
    [
      ['0.1234567890123456789', '123456789012345678'],
      [0.12345678901234568, 123456789012345680],
    ],
  ])('reads %j', async (written, values) => expect(await column(written)).toEqual(values));

  it('keeps the infinities that R writes, and says so', async () => {
    const table = await csv('t,x\n1,-Inf\n2,3\n');
    expect(cells(table).x).toEqual([-Infinity, 3]);
    expect(table.warnings[0]).toContain('infinite value in row 2');
  });

  it('does not take inflation for infinity', async () => {
    expect(await read('Source,us\nname,inf\nINF,1\nGDP,2\n')).toEqual({ name: ['INF', 'GDP'], inf: [1, 2] });
  });

  it('keeps a per cent sign as the unit', async () => {
    expect((await csv('t,x\n1,2.5%\n2,3 %\n')).columns[1]).toMatchObject({
      unit: '%',
      values: Float64Array.of(2.5, 3),
    });
  });

  it('lets other columns settle 1.234, and asks where nothing does', async () => {
    expect((await read('a;b\n1.234;0,5\n')).a).toEqual([1234]);
    expect((await read('a;b\n1.234;0.5\n')).a).toEqual([1.234]);
    expect((await read('a,b\n1.234,5\n')).a).toEqual([1.234]);
    await expect(csv('a;b\n1.234;5\n')).rejects.toThrow(/"a".*"decimal"/);
    await expect(csv('a\tb\n1,234\t5\n')).rejects.toThrow(/"a".*"decimal"/);
    expect((await read('a;b\n1.234;5\n', { decimal: ',' })).a).toEqual([1234]);
    expect((await csv('a,b\n"1,234",5\n')).warnings[0]).toMatch(/"a".*read as 1234.*"decimal"/);
  });

  it('does not let one comma turn decimals into thousands', async () => {
    const table = await csv(`t,x\n${[1, 2, 3, 4, 5, 6].map((t) => `${t},${t}.125\n`).join('')}7,"1,5"\n`);
    expect(table.columns[1]).toMatchObject({ stray: { row: 8, word: '1,5' } });
    expect(cells(table).x[0]).toBe(1.125);
  });

  it.each(['tbc', '#DIV/0!', '5 bn', '12 m', '1.2.3', '<0.1', '5%', '10²'])(
    'reports %s among numbers',
    async (word) => {
      const table = await csv(`Title\nyear,output\n2020,1.5\n2021,2.5\n2022,${word}\n`);
      const facts = `"output" holds numbers, but row 5 has "${word}"`;
      expect(table.warnings[0]).toContain(facts);
      expect(() => findColumn(table, 'output')).toThrow(facts);
    },
  );

  it('drops a flag in brackets, but not a unit', async () => {
    const table = await csv('year;x;y\n2020;1 000,5;1\n2021;2,5 (p);2\n2022;3,5[r];3 (m)\n');
    expect(cells(table).x).toEqual([1000.5, 2.5, 3.5]);
    expect(table.columns[2].stray.word).toBe('3 (m)');
  });

  it('reports a word in the first row of data', async () => {
    expect((await csv('country,x\nPeru,tbc\nChad,1\nMali,2\n')).columns[1]).toMatchObject({
      name: 'x',
      stray: { row: 2 },
    });
  });

  it('keeps codes and Namibia as text', async () => {
    expect(await read('iso,zip,x\nNA,01001,NA\nNA,10115,NA\n')).toEqual({
      iso: ['NA', 'NA'],
      zip: ['01001', '10115'],
      x: [null, null],
    });
  });

  it('obeys the types that it is given', async () => {
    const text = 'a,b,c\n1.50,tbc,2020\n02,3,2021\n';
    expect(await read(text, { types: { a: 'text', b: 'number', c: 'period' } })).toEqual({
      a: ['1.50', '02'],
      b: [null, 3],
      c: ['2020', '2021'],
    });
    expect(types(await csv(text, { allText: true }))).toEqual(['text', 'text', 'text']);
  });
});

describe('periods', () => {
  const quarters = ['2020Q1', '2020Q2'];
  const months = ['2020M01', '2020M05'];
  it.each([
    [['2020-Q1', '2020 q2'], quarters],
    [['Q1 2020', 'Q2/2020'], quarters],
    [['2020:1', '2020:2'], quarters],
    [['2020:1', '2020:5'], months],
    [['2020m1', '2020-05'], months],
    [['Jan 2020', '2020 MAY'], months],
    [['Jan-20', 'Mai-20'], months],
    [['2020-01-01', '2020-04-01T00:00:00+02:00'], quarters],
    [['2020-03-31 23:59:59.999', '2020-06-30 23:59:59.999'], quarters],
    [['01/01/2020', '01/04/2020'], quarters],
    [['1/1/2020', '4/1/2020'], quarters],
    [['3/31/20 12:00 AM', '6/30/20 12:00 AM'], quarters],
    [['01jan2020', 'April 1, 2020'], quarters],
    [
      ['2020-01-31', '2020-02-29'],
      ['2020M01', '2020M02'],
    ],
    [
      ['31.12.2019', '31.12.2021', '31.12.2019'],
      ['2019', '2021', '2019'],
    ],
    [
      ['01/01/99', '01/01/00', '01/01/25'],
      ['1999', '2000', '2025'],
    ],
    [
      ['2019', '2020Q1', 'NA'],
      ['2019', '2020Q1', null],
    ],
  ])('reads %j', async (written, periods) => {
    const table = await csv(`x\tn\n${written.map((cell) => `${cell}\t1`).join('\n')}\n`);
    expect(table.columns[0]).toMatchObject({ type: 'period', values: periods });
  });

  it.each([
    ['43831', '43922'],
    ['20200101', '20200401'],
  ])('reads %s in a column of dates', async (...dates) => {
    expect((await read(`date,x\n${dates.map((date) => `${date},1\n`).join('')}`)).date).toEqual(quarters);
  });

  it('leaves years as numbers, and fiscal years and irregular dates as text', async () => {
    expect(await column(['2020', '2021'])).toEqual([2020, 2021]);
    expect(await column(['1001-01', '1001-02'])).toEqual(['1001-01', '1001-02']);
    expect(await column(['2009-10', '2010-11'])).toEqual(['2009-10', '2010-11']);
    expect(await column(['13/01/2020', '01/02/2020'])).toEqual(['2020-01-13', '2020-02-01']);
    expect(await column(['2020-01-01', '2020-03-31'])).toEqual(['2020-01-01', '2020-03-31']);
    expect(await column(['2019-12-31 23:00', '2020-12-31 23:00'])).toEqual([
      '2019-12-31 23:00:00',
      '2020-12-31 23:00:00',
    ]);
    expect(await column(['2020-01-15', '2020-02-14'], { types: { x: 'period' } })).toEqual(['2020M01', '2020M02']);
  });

  it('asks for the order of day and month where nothing tells it', async () => {
    await expect(column(['02/03/2020', '04/05/2020'])).rejects.toThrow(/"x".*"dateOrder"/);
    await expect(column(['13/01/2020', '01/13/2020'])).rejects.toThrow(/day first in "13.*month first in "01/);
    expect(await column(['02/03/2020'], { dateOrder: 'mdy' })).toEqual(['2020-02-03']);
  });

  it.each(['na_item', 'Series ID', 'what'])('judges each series named by "%s" on its own', async (name) => {
    const text = `time,${name},values\n2020-01-01,A,1\n2020-02-01,A,2\n2020-01-01,B,3\n2020-04-01,B,4\n2020-12-31,C,5\n2021-12-31,C,6\n`;
    expect((await read(text)).time).toEqual(['2020M01', '2020M02', '2020Q1', '2020Q2', '2020', '2021']);
  });

  it("judges a panel's dates together", async () => {
    expect((await read('country,date,x\nA,2020-01-01,1\nA,2020-04-01,2\nB,2020-01-01,3\n')).date).toEqual([
      ...quarters,
      '2020Q1',
    ]);
  });

  it('names a word among periods', async () => {
    expect((await csv('t,x\n2020Q1,1\n2020Q5,2\n2020Q3,3\n')).warnings[0]).toContain('row 3 has "2020Q5"');
  });
});
