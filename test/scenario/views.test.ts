import { describe, expect, test } from 'vitest';
import { modelFromSource } from '../../core/model/build';
import { viewSchema } from '../../core/scenario/display';
import { indicatorOf, seriesOf } from '../../core/scenario/indicator';
import { ask } from '../../core/scenario/questions/questions';
import { frameOf } from '../support/tables';
import { expectClose } from './toy';

const base = frameOf({ Y: 100, C: 50 });
const high = frameOf({ Y: [100, 110, 121, 121, 121, 200], C: 55 });

const readSeries = (name, measure, frame, against) =>
  seriesOf(
    indicatorOf(name, measure, {
      document: modelFromSource('Y = 2*C'),
      against: { name: 'Base', frame: against },
      scenarios: [{ frame }],
    }),
    frame,
    against,
  );

test.each([
  ['level', 200],
  ['baselevel', 100],
  ['dif', 100],
  ['difpctlevel', 100],
  ['pct', 100 * (200 / 121 - 1)],
  ['qoq_ar', 100 * (200 / 121 - 1)],
  ['difyoy_ar', 100 * (200 / 121 - 1)],
  ['difgdppct', 100 * (200 / 55 - 2)],
])('the datatype %s', (datatype, expected) => {
  expect(readSeries('Y', { datatype, denominator: 'c', multiply: 2 }, high, base)[5]).toBeCloseTo(2 * expected, 9);
});

test('a share of GDP needs a GDP', () =>
  expect(() => readSeries('Y', { datatype: 'gdppct' }, high, base)).toThrow(/denominator/));

describe('a view', () => {
  const document = modelFromSource('Y = 2*C', {
    descriptions: new Map([['Y', 'Output']]),
    groups: new Map([['Pinned', 'Y C']]),
    substitutions: new Map([['cty_name', 'Zedland']]),
  });
  const scope = {
    document,
    against: { name: 'Baseline', frame: base },
    scenarios: [{ name: 'High', frame: high, colour: 3 }],
    window: { start: 1, end: 2 },
  };
  const shown = async (view, more = {}) => (await ask(viewSchema.parse(view), { ...scope, ...more }, {})).blocks[0];

  test('gives each variable its natural measure, and says where per cent was chosen for a rate', async () => {
    const model = modelFromSource('GDP = 2*C\nDEFICIT = C - GDP\nU = 5');
    const against = { name: 'Baseline', frame: frameOf({ GDP: 100, DEFICIT: -5, U: 5 }) };
    const scenarios = [{ name: 'High', frame: frameOf({ GDP: 110, DEFICIT: -11, U: 4.5 }) }];
    const [more, variables] = [{ document: model, against, scenarios }, 'GDP DEFICIT U'];
    const { rows } = await shown({ type: 'table', parts: [{ variables }] }, more);
    expect(rows.map(({ cells }) => cells.slice(0, 2))).toEqual([
      ['GDP (%)', expect.closeTo(10)],
      ['DEFICIT (points of GDP)', expect.closeTo(-5)],
      ['U (points)', expect.closeTo(-0.5)],
    ]);
    const chart = await shown({ type: 'chart', variables, datatype: 'difpctlevel' }, more);
    expect(chart.foot).toBe('For “DEFICIT” and “U”, these figures are per cent of the level, and not points.');
  });

  test('joins tables of different datatypes', async () => {
    const parts = [
      { variables: 'Y', datatype: 'growth' },
      { variables: 'C', datatype: 'diflevel', decimals: 0, caption: 'In {cty_name}' },
    ];
    const table = await shown({
      type: 'table',
      title: '{cty_name}',
      parts,
      descriptions: { c: 'Spending' },
      periods: ['2021'],
    });
    expect(table.title).toBe('Zedland');
    expect(table.rows.map(({ cells }) => cells)).toEqual([
      ['Growth, %'],
      ['Output', expect.closeTo(10)],
      ['In Zedland'],
      ['Spending', { value: 5, decimals: 0 }],
    ]);
  });

  test('transposes a table, with names', async () => {
    const table = await shown({ type: 'table', parts: [{ datatype: 'level' }], transposed: true, labels: 'names' });
    expect(table.columns.map(({ label }) => label)).toEqual(['Period', 'Y', 'C']);
    expect(table.rows[1].cells).toEqual(['2022', 121, 55]);
  });

  test('draws the baseline in grey beside levels, and a zero line for differences', async () => {
    expect((await shown({ type: 'chart', datatype: 'level' })).panels[0].series.map(({ colour }) => colour)).toEqual([
      'baseline',
      3,
    ]);
    const [panel] = (await shown({ type: 'chart', datatype: 'difpctlevel', panelTitle: '{description} in {cty_name}' }))
      .panels;
    expect(panel).toMatchObject({ title: 'Output in Zedland', zeroLine: true, unit: '%' });
    expectClose(panel.series[0].values, [10, 21]);
  });

  test('has every form, with a panel for each variable or each scenario', async () => {
    const panels = async (more) => (await shown({ type: 'chart', datatype: 'diflevel', ...more })).panels;
    expect(await panels({ form: 'heat', panels: 'scenario' })).toMatchObject([
      {
        title: 'High',
        y: ['Output', 'C'],
        values: [
          [10, 21],
          [5, 5],
        ],
      },
    ]);
    expect((await panels({ form: 'violin' }))[0].groups).toEqual([{ label: 'High', colour: 3, values: [10, 21] }]);
    expect((await panels({ form: 'beside' })).map(({ series }) => series.length)).toEqual([2, 1, 2, 1]);
  });

  test('starts a table or a box at the first difference, unless it is told where', async () => {
    const [reading, all] = [{ variables: 'Y', datatype: 'diflevel' }, { window: { start: 0, end: 2 } }];
    const table = await shown({ type: 'table', parts: [reading] }, all);
    expect(table).toMatchObject({ rows: [{ cells: ['Output', 10, 21] }], foot: 'None of these differs before 2021.' });
    expect((await shown({ type: 'table', parts: [reading], start: '2020' }, all)).rows[0].cells).toEqual([
      'Output',
      0,
      10,
      21,
    ]);
    const boxes = await shown({ type: 'chart', form: 'box', ...reading }, all);
    expect([boxes.subtitle, boxes.panels[0].groups[0].values]).toEqual([
      'Difference from baseline · spread over 2021–2022',
      [10, 21],
    ]);
  });

  test('leaves out what has no GDP to be a share of, and says so', async () => {
    const frame = frameOf({ ZEDNYGDPMKTPCN: 200, ZEDDEBTCN: 50, ZEDRATE_: 5 });
    const more = { against: { name: 'Baseline', frame }, scenarios: [] };
    const shares = async (variables) => await shown({ type: 'chart', variables, datatype: 'gdppct' }, more);
    expect(await shares('ZEDDEBTCN ZEDRATE_')).toMatchObject({
      panels: [{ series: [{ values: [25, 25] }] }],
      foot: expect.stringMatching(/Left out.*ZEDRATE_/),
    });
    await expect(shares('ZEDRATE_')).rejects.toThrow(/denominator/);
  });

  test('shades the solved periods among others, on either side', async () => {
    const spans = async (more) => (await shown({ type: 'chart', ...more })).panels[0].spans;
    const solved = [{ from: '2021', to: '2022', label: 'Solved' }];
    expect([await spans({}), await spans({ start: '2020' }), await spans({ end: '2024' })]).toEqual([
      undefined,
      solved,
      solved,
    ]);
  });

  test('lines up frames that cover different periods', async () => {
    const earlier = { ...frameOf({ Y: [1, 2, 3] }), timeline: { frequency: 'annual', first: 2019, length: 3 } };
    const { panels } = await shown(
      { type: 'chart', datatype: 'diflevel' },
      { against: { name: 'Earlier', frame: earlier } },
    );
    expect(panels.map(({ series }) => series[0].values)).toEqual([
      [107, null],
      [null, null],
    ]);
  });
});
