import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ignoreProgress } from '../../core/common/progress';
import { previewFile } from '../../core/features/data/preview';
import { prepareTable } from '../../core/data/prepare';
import { cells, csv, workbook } from './support';

/** As the import screen shows it before any correction. */
async function imported(content, settings = {}) {
  const file = { name: 'office', bytes: Buffer.from(content) };
  const { table, findings } = await previewFile(file, { options: {}, roles: {}, ...settings }, ignoreProgress);
  if (!table) throw new Error(findings.problem.message);
  return table;
}

const lines = (text) => `${text.replaceAll(' / ', '\n')}\n`;
const read = async (text, settings?) => cells(await imported(lines(text), settings));
const names = async (text) => Object.keys(await read(text));

describe('the same series, however an office lays it out', () => {
  it.each([
    ',2020,,2021, / ,Q3,Q4,Q1,Q2 / gdp,1,2,3,4',
    'Item,2020,,,2021*,, / ,III,IV,Total,I,II,Total / gdp,1,2,9,3,4,9',
    'Item,2019,2020,2020Q3,2020Q4,2021Q1 (p),2021Q2f / gdp,9,9,1,2,3,4',
    'Item,3Q20,4Q20,1Q21,2Q21 / ,,,Est.,Proj. / Output,,,, / gdp 1/,1,2,3,4',
    'Year,Quarter,gdp / 2020,Q3,1 / ,Q4,2 / 2021,Q1,3 / ,Q2,4',
    'Year,Quarter,gdp / 2020,Q3,1 / 2020,Q4,2 / 2020,Total,3 / 2021,Q1,3 / 2021,Q2,4',
    'year,quarter,gdp / 2020,3,1 / 2020,4,2 / 2021,1,3 / 2021,2,4',
    'Year,Part,gdp / 2020,Jul-Sep,1 / ,Oct-Dec,2 / 2021p,Jan-Mar,3 / ,Apr-Jun,4',
    'period,gdp / 2019,9 / 2020,9 / 2020 Q3,1 / Q4,2 / 2021 Q1,3 / Q2*,4',
    'period,gdp / 2020Q3,1 / 2020Q4,2 / Total,3 / Projections, / 2021Q1,3 / 2021Q2,4',
  ])('%s', async (text) =>
    expect(await read(text)).toEqual({ period: ['2020Q3', '2020Q4', '2021Q1', '2021Q2'], gdp: [1, 2, 3, 4] }),
  );

  it.each([
    'Item,2008-09,2009-10,2010-11 / gdp,1,2,3',
    'Item,FY09,FY10,FY11 / gdp,1,2,3',
    'year,gdp / 2008/09,1 / 2009/10,2 / 2010/11,3',
  ])('in fiscal years: %s', async (text) => {
    const table = await imported(lines(text));
    expect(cells(table)).toEqual({ year: [2009, 2010, 2011], gdp: [1, 2, 3] });
    expect(table.warnings).toEqual([expect.stringContaining('the year in which it ends')]);
  });
});

describe('periods', () => {
  it('in fiscal years are not months to a job', async () => {
    expect(cells(prepareTable(await csv('n,2008-09,2009-10\ngdp,1,2\n'), {})).period).toEqual([2009, 2010]);
    expect(cells(prepareTable(await csv('n,2010-11,2010-12\ngdp,1,2\n'), {})).period).toEqual(['2010M11', '2010M12']);
  });

  it('that are numbered are months once a number exceeds 4, or the header says so', async () => {
    expect((await read('n,2020 III,2020 IV,2020 V / gdp,1,2,3')).period).toEqual(['2020M03', '2020M04', '2020M05']);
    expect((await read('year,month,x / 2020,1,5 / 2020,2,6')).period).toEqual(['2020M01', '2020M02']);
  });

  it('lose their footnote marks', async () => {
    const table = await imported(lines('Year,x / 2018,1 / 2019 1/,2 / 2020p,3 / 2021*,4'));
    expect([cells(table).Year, table.warnings]).toEqual([[2018, 2019, 2020, 2021], []]);
  });

  it('are of the frequency that the user keeps', async () => {
    const arrangement = { type: 'turn', frequency: 'annual' };
    expect(await read('n,2019,2020Q1,2020Q2 / gdp,9,1,2', { arrangement })).toEqual({ year: [2019], gdp: [9] });
  });

  it('are put end to end where each row is a year', async () => {
    const table = await read('Year,Q1,Q2,Q3,Q4,Annual / 2020,1,2,3,4,10 / 2021,5,6,7,8,26');
    expect([table.period[4], table.value]).toEqual(['2021Q1', [1, 2, 3, 4, 5, 6, 7, 8]]);
  });

  it.each([
    'Year,Quarter,x / 2020,Q3,1 / ,Q4,2 / ,Q1,3',
    'year,region,x / 2020,I,1 / 2020,II,2 / 2020,III,3',
    'year,q1,q2,q3,q4 / 2020,5,4,3,2 / 2020,1,3,3,2',
  ])('are not guessed in %s', async (text) => expect(await read(text)).toEqual(cells(await csv(lines(text)))));

  it('are not made of a quarter that has no year, nor of what the user calls text', async () => {
    expect(await names('Year,Quarter,x / ,Q4,1 / 2021,Q1,2 / ,Q2,3')).toEqual(['Year', 'Quarter', 'x']);
    expect((await read('t,x / FY19,1 / FY20,2', { options: { types: { t: 'text' } } })).t).toEqual(['FY19', 'FY20']);
  });
});

describe('series in rows', () => {
  it.each([
    [',2019,2020 / Nominal,, / GDP,1,2 / Real,, / GDP,3,4', ['Nominal: GDP', 'Real: GDP']],
    [',2019,2020 / GDP,1,2 / growth,3,4 / Pay,5,6 / growth,7,8', ['GDP', 'GDP: growth', 'Pay', 'Pay: growth']],
    [',2019,2020 / GDP,1,2 / GDP,3,4', ['GDP', 'GDP (2)']],
    ['Line,Label,2019,2020 / 1,GDP,1,2 / 2,Pay,3,4', ['GDP', 'Pay']],
    ['Who,What,2019,2020 / Homes,Pay,1,2 / ,Tax,3,4 / Firms,Tax,5,6', ['Homes_Pay', 'Homes_Tax', 'Firms_Tax']],
  ])('get distinct names: %s', async (text, expected) => expect(await names(text)).toEqual(['year', ...expected]));

  it('keep their descriptions and units', async () => {
    const { columns } = await imported(lines('Code,Label,Unit,2019,2020 / Y,Output,EUR,1,2 / U,Jobless,%,3,4'));
    expect(columns[2]).toMatchObject({ name: 'U', description: 'Jobless', unit: '%' });
  });

  it('name a stray word by the series that holds it', async () => {
    const { warnings } = await imported(lines('n,2019,2020 / a,1,2 / b,3,tbc / c,5,6'));
    expect(warnings).toEqual([expect.stringContaining('"b" holds numbers, but row 2 has "tbc"')]);
  });

  it('are refused where several units would pass for one', async () => {
    const text = 'Country,Series,2019,2020 / Peru,a,1,2 / Peru,b,1,2 / Chad,a,3,4';
    await expect(read(text, { arrangement: { type: 'turn', series: 'Series' } })).rejects.toThrow('duplicate');
  });
});

describe('a header of several rows', () => {
  it.each([
    ['Year,Exports,,Imports,,Balance / ,Goods,Other,Goods,Other,', 'Imports Goods,Imports Other,Balance'],
    ['Year,Exports,,Imports,, / ,Goods,Other,Oil,Food,Cars', 'Imports Oil,Imports Food,Imports Cars'],
  ])('is joined: %s', async (header, rest) =>
    expect((await names(`${header} / 2019,5,2,3,4,5 / 2020,1,2,3,4,5`)).join()).toBe(
      `Year,Exports Goods,Exports Other,${rest}`,
    ),
  );

  it('takes a caption only as far as it is merged', async () => {
    const rows = [
      ['Year', 'Exports'],
      [null, 'Goods', 'Services', 'Prices'],
      [2019, 5, 2, 3],
      [2020, 1, 2, 3],
    ];
    const table = await imported(workbook({ Trade: rows }, ['A1:A2', 'B1:C1']));
    expect(Object.keys(cells(table))).toEqual(['Year', 'Exports Goods', 'Exports Services', 'Prices']);
  });

  it('does not take a title and its date for captions', async () => {
    expect(await names('Table 1,,March edition, / ,a,b,c / 2019,5,2,3 / 2020,1,2,3')).toEqual([
      'column 1',
      'a',
      'b',
      'c',
    ]);
  });

  it('gives descriptions and units', async () => {
    const table = await csv(lines(',Y,P / ,Real output,Consumer prices / ,EUR m,2015=100 / 2019,1,2 / 2020,3,4'));
    expect(table.columns[2]).toMatchObject({ name: 'P', description: 'Consumer prices', unit: '2015=100' });
  });

  it.each(['(1),(2),(3)', '1,2,3'])('may number its columns %s', async (numbers) =>
    expect((await read(`Year,a,b / ${numbers} / 2019,5,6 / 2020,7,8`)).a).toEqual([5, 7]),
  );
});

it('skips subtotals, and repeats a label that is written once', async () => {
  const text = 'Region,Year,x / North,2019,1 / ,2020,2 / North Total,,3 / South,2019,4 / ,2020,5 / Grand Total,,12';
  expect(await read(text)).toMatchObject({ Region: ['North', 'North', 'South', 'South'], x: [1, 2, 4, 5] });
});

it.each([
  ['Year,a,b / 2019,1,2 / 2020,3,4 /  / Prices / Year,c,d / 2019,5,6 / 2020,7,8', ['a', 'b'], ['c', 'd']],
  ['Output,2019,2020 / a,1,2 / b,3,4 /  / Table 2 / Prices,2018,2019 / c,5,6 / d,7,8', ['a', 'b'], ['c', 'd']],
])('reads one table at a time: %s', async (text, first, second) => {
  const table = await imported(lines(text));
  expect([Object.keys(cells(table)).slice(1), table.rows]).toEqual([first, 2]);
  expect(table.warnings[0]).toContain('Another table starts in row 6');
  expect(Object.keys(await read(text, { options: { headerRow: 6 } })).slice(1)).toEqual(second);
});

it('passes over a sheet of contents', async () => {
  const sheets = {
    Contents: [
      ['Title', 'Page'],
      ['Output', 3],
      ['Prices', 5],
    ],
    'T1 Output': [
      ['Year', 'x'],
      [2020, 1],
    ],
    'T2 Prices': [],
  };
  const table = await imported(workbook(sheets));
  expect(cells(table)).toEqual({ Year: [2020], x: [1] });
  expect(table.warnings[0]).toContain('"Contents" or "T2 Prices"');
});

it('makes a whole table or a finding of any layout', async () => {
  const cell = fc.constantFrom(
    ...',,,,2019,2020,2021*,2019/20,2020/21,Q1,Q2,Q3,Q4,II,Year,Quarter,period,Total,a,b,Est.,%,1,2,3,4.5'.split(','),
  );
  const text = fc.array(fc.array(cell, { minLength: 4, maxLength: 4 }).map(String), { minLength: 2, maxLength: 7 });
  const property = fc.asyncProperty(text, async (rows) => {
    const file = { name: 'any.csv', bytes: Buffer.from(lines(rows.join('\n'))) };
    const { table, findings } = await previewFile(file, { options: {}, roles: {} }, ignoreProgress);
    if (!table) return void expect(findings.problem.message).not.toBe('');
    expect(table.columns.map(({ values }) => values.length)).toEqual(table.columns.map(() => table.rows));
    expect(new Set(table.columns.map(({ name }) => name)).size).toBe(table.columns.length);
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 300) });
}, 60_000);

it('row numbers without a header are left out, after an empty column and as text too', async () => {
  expect(await names(',,year,gdp / ,0,2020,5 / ,1,2021,6')).toEqual(['year', 'gdp']);
  expect(await names(',year,gdp / "0",2020,5 / "1",2021,6')).toEqual(['year', 'gdp']);
});

it('periods that are marked as projections are named first', async () => {
  const { warnings } = await imported(lines('Budget annex /  / Item,2022,2023p,2024 (est.),2025f / gdp,1,2,3,4'));
  expect(warnings[0]).toContain('read as data: "2024 (est.)" and "2025f"');
});
