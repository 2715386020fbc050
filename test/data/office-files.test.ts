import { unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readTable } from '../../core/formats/read-table';
import { cells, csv, fixture, fixtureBytes, types, workbook } from './support';

const lines = (text) => csv(`${text.replaceAll(' / ', '\n')}\n`);
const read = async (text) => cells(await lines(text));
const labels = (table) => table.columns.slice(1).map(({ name, description, unit }) => [name, description, unit]);

describe('facts about each series', () => {
  it('are no data, though they hold numbers and dates, and give the description and the unit', async () => {
    const table = await lines(
      '"";X.TILE;X.TILE_FLAGS / "";Ziegel im Norden; / Dezimalstellen;2; / Dimension;Millionen; / Einheit;EUR; / ' +
        'Stand vom;31.05.2024; / 1999-01;1,25; / 1999-02;.;Kein Wert / 1999-03;1,5; / "";Bemerkung: gerundet.;',
    );
    expect(cells(table)['X.TILE']).toEqual([1.25, null, 1.5]);
    expect(labels(table)[0]).toEqual(['X.TILE', 'Ziegel im Norden', 'EUR (Millionen)']);
  });

  it('name the series by their codes where their titles repeat', async () => {
    const table = await lines(
      ',Wool shorn,Wool shorn / Unit,Tonnes,Tonnes / Series Type,Trend,Original / Collection Month,3,3 / ' +
        'Series Start,Mar-1960,Mar-1960 / No. Obs,2,2 / Series ID,A1K,A2X / Jan-1960,1,2 / Feb-1960,3,4',
    );
    expect([labels(table), cells(table).A2X]).toEqual([
      [
        ['A1K', 'Wool shorn', 'Tonnes'],
        ['A2X', 'Wool shorn', 'Tonnes'],
      ],
      [2, 4],
    ]);
  });

  it('may be followed by a column of flags each, all under one name', async () => {
    const text =
      'Libellé;Tuiles;Codes;Briques;Codes / idBank;0101;;0102; / Période;;;; / 2024-T1;5;A;(O);O / 2023-T4;6;A;7;A';
    expect(await read(text)).toMatchObject({ Tuiles: [5, 6], Briques: [null, 7], 'Briques Codes': ['O', 'A'] });
  });

  it('do not swallow a first row whose period is mistyped', async () => {
    expect((await lines('Title / date,x / 2O20Q1,1 / 2020Q2,2 / 2020Q3,3')).rows).toBe(3);
  });
});

it('ends a table at the heading of another, but not at a new page of its own', async () => {
  const table = await lines(
    'Returns /  / ,a,b / 192611,1,2 / 192612,3,4 / 192701,5,6 /  / Whole years / ,a,b / 1927,7,8 / 1928,9,9',
  );
  expect(cells(table)).toEqual({ 'column 1': ['1926M11', '1926M12', '1927M01'], a: [1, 3, 5], b: [2, 4, 6] });
  expect(table.warnings.join()).toContain('Another table starts in row 9');
  expect((await read('year,a / 2001,1 / 2002,2 / Table 1 (continued) / year,a / 2003,3')).a).toEqual([1, 2, 3]);
});

it('skips remarks under single columns, and takes years over quarters beside a repeated stub', async () => {
  expect(await read('year,a,b / 2019,1,2 / 2020,3,4 / ,,A guess')).toEqual({
    year: [2019, 2020],
    a: [1, 3],
    b: [2, 4],
  });
  expect((await read('Line,,2020,2020 / Line,,Q1,Q2 / 1,Output,5,6 / 2,Fish,7,8'))['2020 Q2']).toEqual([6, 8]);
});

describe('periods', () => {
  const times = async (...written) => (await read(`date,x / ${written.map((one) => `${one},1`).join(' / ')}`)).date;
  const quarters = ['2011Q1', '2011Q2', '2011Q3', '2011Q4', '2012Q1'];

  it.each([
    ['3/1/2011', '6/1/2011', '9/1/2011', '12/1/2011', '3/1/2012'],
    ['Mar 2011', 'Jun 2011', 'Sep 2011', 'Dec 2011', 'Mar 2012'],
    ['201103', '201106', '201109', '201112', '201203'],
    ['2011.1', '2011.2', '2011.3', '2011.4', '2012.1'],
    ['20111', '20112', '20113', '20114', '20121'],
  ])('are quarters: %s, %s', async (...written) => expect(await times(...written)).toEqual(quarters));

  it('stay months within one year, and in the monthly series of a long table', async () => {
    expect(await times('2011-03', '2011-06', '2011-09')).toEqual(['2011M03', '2011M06', '2011M09']);
    const rows = ['2011-03', '2011-06', '2011-09', '2011-12', '2012-03'].map((month) => `gdp,${month},1`);
    const { time } = await read(`series,time,value / ${rows.join(' / ')} / cpi,2011-02,1 / cpi,2011-03,1`);
    expect(time).toEqual([...quarters, '2011M02', '2011M03']);
  });

  it('are read from numbers only where they follow each other', async () => {
    expect(await times(2014.09, 2014.1, 2014.11)).toEqual(['2014M09', '2014M10', '2014M11']);
    expect((await read('price,x / 2014.09,1 / 2014.11,2 / 2013.02,3')).price).toEqual([2014.09, 2014.11, 2013.02]);
  });
});

describe('cells', () => {
  it('are missing under the offices’ own marks, and a dash is pointed out', async () => {
    const table = await lines('year,x / 2001,..... / 2002,(D) / 2003,ND / 2004,[x] / 2005,..t / 2006,5');
    expect([cells(table).x, table.warnings]).toEqual([[null, null, null, null, null, 5], []]);
    expect((await lines('year,x / 2001,- / 2002,5')).warnings).toEqual([expect.stringContaining('dash for zero')]);
    expect((await read('state,x / ND,1 / ND,2')).state).toEqual(['ND', 'ND']);
  });

  it.each([
    ['firm,x / 70123456789012345601,1 / 70123456789012345602,2', 'text'],
    ['section,x / 7.1,1 / 7.10,2 / 7.2,3', 'text'],
    ['a,x / 7.8,1 / 7.9,2 / 7.10,3', 'text'],
    ['rupiah,x / 16976751400000000,1 / 19588089900000004,2 / 104350000000000000,3', 'number'],
    ['price,x / 7.10,1 / 7.25,2 / 7.3,3', 'number'],
  ])('are codes only where a number would lose something: %s', async (text, type) =>
    expect(types(await lines(text))[0]).toBe(type),
  );
});

describe('a workbook', () => {
  /** With its first sheet's rows after the header replaced. */
  function edited(change) {
    const files = unzipSync(
      workbook({
        Data: [
          ['year', 'NAME'],
          [2019, 11],
          [2020, 22],
        ],
      }),
    );
    for (const name of ['xl/worksheets/sheet1.xml', 'xl/workbook.xml'])
      files[name] = Buffer.from(change(Buffer.from(files[name]).toString()));
    return readTable(zipSync(files), 'book.xlsx');
  }

  it('gives the whole of a text that changes style', async () => {
    const styled =
      '<c r="B1" t="inlineStr"><is><t>Exports</t><r><rPr><b/></rPr><t xml:space="preserve"> of wool</t></r></is></c>';
    expect(Object.keys(cells(await edited((xml) => xml.replace(/<c r="B1".*?<\/c>/, styled))))).toEqual([
      'year',
      'Exports of wool',
    ]);
  });

  it.each(['', '<v></v>', '<v>0</v>'])('reports formulas that were never calculated (%s)', async (value) => {
    const table = await edited((xml) =>
      xml
        .replace(/<v>(?:11|22)<\/v>/g, `<f>A2/2</f>${value}`)
        .replace('</workbook>', '<calcPr fullCalcOnLoad="1"/></workbook>'),
    );
    expect([table.warnings, table.columns[1].stray?.row]).toEqual([
      [expect.stringContaining('without a saved value')],
      2,
    ]);
  });

  it('is read from the sheet after the one that lists its series', async () => {
    const list = [
      ['Title', 'Code', 'First', 'Count'],
      ['Wool', 'W1', '2020Q1', 2],
      ['Flax', 'F1', '2020Q1', 2],
    ];
    const figures = [
      ['quarter', 'Wool', 'Flax'],
      ['2020Q1', 1, 2],
      ['2020Q2', 3, 4],
    ];
    expect(cells(await readTable(workbook({ Index: list, Data: figures }), 'book.xlsx')).Flax).toEqual([2, 4]);
  });
});

describe('SPSS', () => {
  it.each(['survey.sav', 'survey-plain.sav', 'survey.zsav'])(
    '%s has its dates, labels, long texts and missing values',
    async (name) => {
      const table = await fixture(name);
      expect(cells(table)).toEqual({
        quarter_start: ['2020Q1', '2020Q2', '2020Q3'],
        région: ['Côte', 'Nord', 'Süd'],
        household_income: [31.5, null, 4],
        sector: ['Farming', 'Industry', 'Farming'],
        age: [34, null, 99],
        remark: [`${'x'.repeat(300)}END`, 'short', null],
      });
      expect(table.columns[2].description).toBe('Income of the household');
    },
  );

  it.each(['survey.sav', 'survey-plain.sav', 'survey.zsav'])('%s is refused wherever it is cut', async (name) => {
    const bytes = fixtureBytes(name);
    for (let length = 10; length < bytes.length - 100; length += 97)
      await expect(readTable(bytes.subarray(0, length), name)).rejects.toThrow('damaged or truncated');
  });
});

describe('gretl', () => {
  const gdt = (attributes, rows, more = '') =>
    csv(
      `<?xml version="1.0"?>\n<gretldata version="1.4" ${attributes}>\n<variables count="2">\n<variable name="x" label="R &amp; D"\n/><variable name="s"/></variables>` +
        `<observations>${rows.map((row) => `<obs>${row} </obs>`).join('\n')}</observations>${more}</gretldata>`,
      {},
      'data.gdt',
    );

  it('dates its rows, and has descriptions and texts', async () => {
    const strings = '<string-tables><valstrings owner="s" count="2">"dry" "wet" </valstrings></string-tables>';
    const table = await gdt('frequency="12" startobs="1999:12" type="time-series"', ['1.5 2', 'NA 1'], strings);
    expect(cells(table)).toEqual({ period: ['1999M12', '2000M01'], x: [1.5, null], s: ['wet', 'dry'] });
    expect(table.columns[1].description).toBe('R & D');
  });

  it('skips weekends, and numbers a panel’s units', async () => {
    const days = await gdt('frequency="5" startobs="2024-03-07" type="time-series"', ['1 1', '2 2', '3 3']);
    expect(cells(days).period).toEqual(['2024-03-07', '2024-03-08', '2024-03-11']);
    const info = '<panel-info time-frequency="1" time-startobs="1990"/>';
    const panel = await gdt(
      'frequency="2" startobs="1:1" type="stacked-time-series"',
      ['1 1', '2 2', '3 3', '4 4'],
      info,
    );
    expect(cells(panel)).toMatchObject({ unit: [1, 1, 2, 2], period: [1990, 1991, 1990, 1991] });
  });
});

it.each([
  ['data.bin', `${'\0'.repeat(12)}\xc2\xea\x81\x60`, /SAS data set.*PROC EXPORT/],
  ['data.csv', 'MATLAB 5.0 MAT-file', /MATLAB file.*writetable/],
  ['data.xml', '<?xml version="1.0"?><message:GenericData xmlns:message="urn:x">', /SDMX.*as CSV/],
  ['data.px', 'CHARSET="ANSI";', /PC-Axis/],
  ['data.gdtb', 'PK\x03\x04\0\0', /binary gretl file.*\.gdt/],
  ['data.txt', '{"a": [1, 2]}', /JSON/],
])('names the format of %s, and says how to export it', async (name, opening, message) => {
  await expect(readTable(Buffer.from(opening, 'latin1'), name)).rejects.toThrow(message);
});
