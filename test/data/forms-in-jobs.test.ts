import { describe, expect, it } from 'vitest';
import { applyFilter } from '../../core/data/filter';
import { prepareTable } from '../../core/data/prepare';
import { timeLevelsOf } from '../../core/data/time-scale';
import { runJob } from '../../core/features/run-job';
import { seriesSource } from '../../core/estimation/system/observed';
import { tableOf } from '../support/tables';
import { cells, csv } from './support';

it('reads every stream of an xz file', async () => {
  const [first, second] = [
    '/Td6WFoAAATm1rRGAgAhAQwAAACPmEGcAQANeWVhcix4CjIwMjAsMQoAAAD+X5gBEwb6WAABJg4IG+AEH7bzfQEAAAAABFla',
    '/Td6WFoAAATm1rRGAgAhAQwAAACPmEGcAQAGMjAyMSwyCgAAFmhEkPdaHBoAAR8HFi64cx+2830BAAAAAARZWg==',
  ].map((text) => Buffer.from(text, 'base64'));
  const table = await csv(Buffer.concat([first, second, Buffer.alloc(8), second]));
  expect(cells(table)).toEqual({ year: [2020, 2021, 2021], x: [1, 2, 2] });
});

it('reads Eurostat’s ": m" as missing, but not "7 m" as 7', async () => {
  const { columns } = await csv('year,a,b\n2020,: m,7 m\n2021,1,1\n2022,2,2\n');
  expect(columns.map((column) => column.stray?.word)).toEqual([undefined, undefined, '7 m']);
});

describe('a period’s column that is mostly words', () => {
  const german = 'series;2019;2020;2021\na;1,5;2,5;1.234 p\nb;1;2;geheim\nc;3;4;geheim\nd;5;6;folgt\n';
  const turned = async (text, options = {}) => prepareTable(await csv(text, options), {});

  it('is read with the file’s decimal mark and flags', async () => {
    expect(cells(await turned(german.replace(' p', ''))).a).toEqual([1.5, 2.5, 1234]);
    const table = await turned(german);
    expect(cells(table).a).toEqual([1.5, 2.5, 1234]);
    expect(table.columns.find(({ name }) => name === 'b').stray).toEqual({ row: 3, word: 'geheim' });
  });

  it('is refused where nothing tells the mark', () =>
    expect(csv(german.replaceAll(',5', ''))).rejects.toThrow('may mean 1.234 or 1234'));

  it('is not guessed at where the user made it text', async () => {
    const { columns } = await turned(german.replace(' p', ''), { types: { 2021: 'text' } });
    expect(columns.find(({ name }) => name === 'a').stray.word).toBe('1.234');
  });
});

describe('text as time', () => {
  it('names a stray word by its row in the file, or among the data once that is not known', async () => {
    const table = await csv('# A note\nt,x\n2020Q1,1\nsoon,2\n2020Q3,3\nsoon,4\n2021Q1,5\n');
    expect(() => prepareTable(table, { time: 't' })).toThrow('but row 4 has "soon"');
    const [time, x] = table.columns;
    const edited = { ...table, columns: [{ ...time, values: time.values.with(1, '2020Q2') }, x] };
    expect(() => prepareTable(edited, { time: 't' })).toThrow('but data row 4 has "soon"');
  });

  it('refuses a word among periods, whichever way the job names the column', async () => {
    const table = await csv('id,t,x\nA,Q4 2020,1\nA,soon,2\nA,Q2 2021,3\n');
    const message = 'The column "t" holds periods or dates, but row 3 has "soon"';
    expect(() => prepareTable(table, { time: 't' })).toThrow(message);
    expect(() => prepareTable(table, { index: ['id', 'T'] })).toThrow(message);
    expect(() => prepareTable(table, {}, { panel: true })).toThrow(message);
  });

  it('reads the periods once the word is corrected', () => {
    const table = prepareTable(tableOf({ t: ['Q4 2020', 'Q1 2021'] }), { time: 't' });
    expect(table.columns[0]).toMatchObject({ type: 'period', values: ['2020Q4', '2021Q1'] });
  });

  it('warns where the order of letters may not be that of time', () => {
    const warnings = (...t) => prepareTable(tableOf({ t }), { time: 't' }).warnings;
    expect(warnings('low', 'middle', 'high')).toEqual([expect.stringContaining('"low" follows "high"')]);
    expect(warnings('Jan', 'Feb', 'Mar')).toEqual([]);
    expect(timeLevelsOf(tableOf({ t: ['Mar', 'Feb', 'Jan'] }).columns[0]).labels).toEqual(['Jan', 'Feb', 'Mar']);
    expect(warnings('w1', 'w2', 'w10')).toEqual([]);
    expect(warnings('2020-01-07', '2020-01-14')).toEqual([]);
  });
});

it('filters by dates and by TRUE, as the file writes them', async () => {
  const table = await csv('t,war,x\n2020-03-31,TRUE,1\n2020-06-30,FALSE,2\n2020-09-30,TRUE,3\n');
  expect(cells(applyFilter(table, [{ column: 't', min: '2020-06-30' }])).x).toEqual([2, 3]);
  expect(cells(applyFilter(table, [{ column: 'war', in: ['TRUE'] }])).x).toEqual([1, 3]);
});

describe('the names of terms', () => {
  const rows = Array.from({ length: 30 }, (_, t) => [
    1990 + t,
    Math.sin(t * t),
    Math.cos(t),
    'abc'[t % 3],
    t % 4 === 0,
  ]);
  const terms = async (fields) => {
    const job = { kind: 'selection', data: 'any', time: 'year', ...fields };
    const { result } = await runJob(job, { table: () => csv(`year,y,real gdp,side,war\n${rows.join('\n')}`) });
    return Object.keys(result.coefficients);
  };

  it('are those of R for a column of TRUE and FALSE', async () => {
    expect(await terms({ formula: 'y ~ war' })).toEqual(['(Intercept)', 'warTRUE']);
    expect(await terms({ formula: 'y ~ war - 1' })).toEqual(['warFALSE', 'warTRUE']);
    expect(await terms({ formula: 'y ~ as.numeric(war) - 1' })).toEqual(['as.numeric(war)']);
  });

  it('may be kept by their column, in any letter case', async () => {
    const reduction = { keep: ['Real GDP', 'side'], significance: 1e-6, autocorrelation: null, arch: null };
    expect(await terms({ formula: 'y ~ `real gdp` + side + war', reduction })).toEqual([
      '`real gdp`',
      'sideb',
      'sidec',
    ]);
  });
});

it.each([
  ['across, with na_item', 'unit,na_item,geo,2020,2021\nMEUR,P6,AT,1,2\nMEUR,P7,AT,3,4\n'],
  ['across, with two names', 'Label,Name,2020,2021\nExports,P6,1,2\nImports,P7,3,4\n'],
  ['as Eurostat names a long table', 'na_item,TIME_PERIOD,OBS_VALUE\nP6,2020,1\nP7,2020,3\nP7,2021,4\n'],
])('a system finds a series %s', async (_, text) => {
  expect(seriesSource(await csv(text)).find('P7')).toMatchObject({ first: 2020, values: Float64Array.of(3, 4) });
});

describe('letter case in a system', () => {
  const years = (header, row) =>
    `year,${header}\n${Array.from({ length: 20 }, (_, t) => `${2000 + t},${row(t)}`).join('\n')}`;
  const files = { lower: years('gdp', () => 1), exact: years('GDP,Tax,TAX', (t) => [2, t, t]) };
  const run = async (...identities) => {
    const modules = identities.map(([dependent, independent]) => ({ type: 'd', dependent, independent }));
    const job = { kind: 'system', data: ['lower', 'exact'], dictionary: [], modules };
    return (await runJob(job, { tables: async (name) => [await csv(files[name])] })).result;
  };

  it('prefers an exact name in a later file', async () => {
    expect((await run(['Twice', '2 * GDP'])).data.Twice['2000']).toBe(4);
  });

  it('refuses a name that fits two columns', async () => {
    await expect(run(['Twice', '2 * tax'])).rejects.toThrow('fits the columns "Tax" and "TAX"');
  });
});

it('keeps TRUE and FALSE from an R file as from text', async () => {
  const { columns } = await csv(
    Buffer.from(
      'H4sIAAAAAAAAA4vgYmBgYGZgYWJiYGYFMhlYQ0PcdC2AYsJADiMQQxRA2AwNIAKoGsxnYeAEachLzE0tBjIEkASZyxOL0NUl5yQWo6vjSkksSdRLKwIagaacsyi/XA9mNC8QM4Hs/v///18g9Q8A5onLMLcAAAA=',
      'base64',
    ),
    {},
    'war.rds',
  );
  expect(columns).toEqual([{ name: 'war', type: 'number', values: Float64Array.of(1, 0, NaN), logical: true }]);
});
