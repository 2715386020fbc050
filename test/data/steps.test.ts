import { describe, expect, it } from 'vitest';
import { compareTables } from '../../core/data/changes';
import { coverageOf, axesOf } from '../../core/data/coverage';
import { presencePicture } from '../../core/data/present/presence';
import { variableChart } from '../../core/data/present/variables';
import { applyStep, applySteps } from '../../core/data/steps/step';
import { structureOf } from '../../core/data/structure';
import { cells, csv } from './support';

const panel = 'id,year,x\nB,2021,8\nA,2020,1\nA,2021,2\nB,2020,0\nA,2023,4\n';

describe('structure', () => {
  it.each([
    [panel, { shape: 'panel', unit: 'id', time: 'year' }],
    ['region,firm,t,y\nN,1,1,5\nN,2,1,6\nS,3,1,7\nN,1,2,8\n', { shape: 'panel', unit: 'firm', time: 't' }],
    ['quarter,note,y\n2020Q1,a,1\n2020Q2,b,2\n', { shape: 'series', time: 'quarter' }],
    [
      'geo,time,na_item,values\nAT,2020,a,1\nAT,2020,b,2\n',
      { shape: 'long', time: 'time', series: 'na_item', values: 'values' },
    ],
    ['country,2019,2020\nPeru,1,2\n', { shape: 'across' }],
    ['a,b\n1.5,2\n', { shape: 'plain' }],
  ])('is told for %j', async (text, structure) => expect(structureOf(await csv(text))).toEqual(structure));

  it("follows the user's choice", async () => {
    expect(structureOf(await csv(panel), { time: null })).toEqual({ shape: 'plain' });
  });
});

describe('a derived column', () => {
  const derive = async (formula) =>
    applyStep(await csv(panel), { type: 'derive', name: 'z', formula, unit: 'id', time: 'year' });

  it('takes differences within a unit, whatever the order of the rows', async () => {
    const table = await derive('diff(x)');
    expect(cells(table).z).toEqual([8, null, 1, null, 2]);
    expect(table.warnings[0]).toContain('2023 is taken to follow 2021');
  });

  it('is empty where the formula has no value, and says so', async () => {
    const table = await derive('log2(x)');
    expect(cells(table).z).toEqual([expect.closeTo(3), 0, 1, null, 2]);
    expect(table.warnings[0]).toContain('row 4 it takes the logarithm of 0');
  });
});

describe('a join', () => {
  async function join(text, keep) {
    const others = new Map([[1, { name: 'Oil', table: await csv(text) }]]);
    return applyStep(
      await csv('year,x\n2020,1\n2022,2\n'),
      { type: 'join', with: 1, on: [['year', 'jahr']], keep },
      others,
    );
  }
  const oil = 'jahr,x\n2021,70\n2020,40\n';

  it('keeps these rows, the shared ones, or all', async () => {
    expect(cells(await join(oil, 'these'))).toEqual({ year: [2020, 2022], x: [1, 2], 'x (Oil)': [40, null] });
    expect(cells(await join(oil, 'shared')).year).toEqual([2020]);
    expect(cells(await join(oil, 'all'))).toEqual({
      year: [2020, 2021, 2022],
      x: [1, null, 2],
      'x (Oil)': [40, 70, null],
    });
    expect((await join(oil, 'these')).warnings[0]).toContain('1 row found no match in “Oil”: “2022”');
  });

  it('refuses repeated keys, and keys that never match', async () => {
    await expect(join('jahr,x\n2020,1\n2020,2\n', 'these')).rejects.toThrow('several rows for 2020');
    await expect(join('jahr,x\n2020Q1,1\n', 'these')).rejects.toThrow('same frequency');
  });
});

describe('a change of frequency', () => {
  const months =
    'id,t,a,b,c\nX,2020M02,2,2,\nX,2020M01,1,1,1\nX,2020M03,6,6,6\nX,2020M04,9,9,9\nY,2020M01,1,,1\nY,2020M02,1,1,1\nY,2020M03,1,1,1\n';
  const step = {
    type: 'frequency',
    to: 'quarterly',
    time: 't',
    within: ['id'],
    method: 'sum',
    except: [
      ['b', 'mean'],
      ['c', 'last'],
    ],
  };

  it('sums, averages or takes the last value, of complete periods only', async () => {
    const table = applyStep(await csv(months), step);
    expect(cells(table)).toEqual({ id: ['X', 'Y'], t: ['2020Q1', '2020Q1'], a: [9, 3], b: [3, null], c: [6, 1] });
    expect(table.warnings).toEqual(['Left out 1 incomplete period, in 2020Q2.']);
  });

  it('refuses to mix units, or to make data more frequent', async () => {
    const [monthly, annual] = [await csv(months), await csv(panel)];
    expect(() => applyStep(monthly, { ...step, within: [] })).toThrow('Several rows cover 2020M01');
    expect(() => applyStep(annual, { ...step, time: 'year', to: 'annual' })).toThrow('annual already');
    expect(() => applySteps(annual, [{ ...step, time: 'year' }])).toThrow(
      /Step 1 .*annual, and cannot be made quarterly/,
    );
  });
});

it('forgets a stray word whose row is gone, and follows one whose column is renamed', async () => {
  const table = await csv('Title\nyear,x\n2020,1\n2021,tbc\n2022,3\n');
  const filtered = applyStep(table, { type: 'filter', conditions: [{ column: 'year', min: 2022 }] });
  expect([filtered.columns[1].stray, filtered.warnings]).toEqual([undefined, table.warnings.slice(1)]);
  expect(applyStep(table, { type: 'rename', column: 'x', to: 'y' }).warnings).toEqual([
    expect.stringContaining('"y" holds numbers, but row 4 has "tbc"'),
    table.warnings[1],
  ]);
});

it('spreads a long table', async () => {
  const table = await csv('t,na_item,values\n2021,a,2\n2020,a,1\n2021,b,3\n2021,b,3\n');
  expect(cells(applyStep(table, { type: 'spread', keys: ['t'], series: 'na_item', values: 'values' }))).toEqual({
    t: [2020, 2021],
    a: [1, 2],
    b: [null, 3],
  });
});

it('does not put months and quarters side by side', async () => {
  const table = await csv('t,na_item,values\n2021Q1,a,2\n2021M01,b,1\n');
  expect(() => applyStep(table, { type: 'spread', keys: ['t'], series: 'na_item', values: 'values' })).toThrow(
    'First change their frequency',
  );
});

it('counts as gaps both empty cells and absent rows inside a unit', async () => {
  const table = await csv('id,year,x\nA,2020,\nA,2021,1\nA,2022,\nA,2024,2\nB,2020,3\n');
  const [x, placement] = [table.columns[2], axesOf(table, structureOf(table))];
  expect(coverageOf(x, placement)).toEqual({ count: 3, first: '2020', last: '2024', gaps: 2 });
  expect(presencePicture([x], placement, 0).block.panels[0].values).toEqual([
    [null, 1, null, null, 1],
    [1, null, null, null, null],
  ]);
  expect(presencePicture([], placement, 0).block.panels[0].values[0]).toEqual([1, 1, 1, null, 1]);
});

it('charts many units by their median and range', async () => {
  const table = await csv(`id,year,x\n${Array.from({ length: 9 }, (_, i) => `u${i},2020,${i}\n`).join('')}`);
  const [panel] = variableChart(table.columns[2], axesOf(table, structureOf(table))).panels;
  expect([panel.series[0].values, ...panel.bands.map(({ lower, upper }) => [lower[0], upper[0]])]).toEqual([
    [4],
    [0, 8],
    [2, 6],
  ]);
});

it('compares revisions by unit and period, not by place', async () => {
  const after = await csv('id,year,x,y\nA,2020,1,0\nA,2021,2.5,0\nA,2022,3,0\nB,2020,,0\nB,2021,8,0\n');
  expect(compareTables(await csv(panel), after, ['id', 'year'])).toMatchObject({
    columns: { added: ['y'], removed: [] },
    rows: { added: { count: 1, first: 'A, 2022' }, removed: { count: 1, first: 'A, 2023' } },
    cells: [{ name: 'x', revised: 1, filled: 0, emptied: 1, largest: { row: 'A, 2021', by: 0.5 } }],
  });
});
