import { describe, expect, test } from 'vitest';
import { tableText } from '../../core/blocks/table-text';
import { frameOf } from '../support/tables';
import { expectClose, keynes, simulate } from './toy';

const economy = `GDP = CONS + GOV
  CONS = 4*GOV
  REVENUE = 0.18*GDP
  SPENDING = GOV
  DEFICIT = SPENDING - REVENUE
  DEBT = DEBT(-1) + DEFICIT + GRANT`;
const series = { GOV: 20, DEBT: 50, GRANT: 0 };
const scenarios = [{ name: 'More', steps: [{ update: '<2023 2025> GOV + 5' }, { update: '<2023> GRANT + 2.5' }] }];
const ask = async (request, more = {}, document = {}) => {
  const { outputs, blocks, warnings } = await simulate(
    economy,
    series,
    { scenarios, outputs: { it: request }, ...more },
    document,
  );
  return { output: outputs.it, blocks, warnings };
};
const printed = (table) =>
  table.rows.map((row) =>
    tableText(table)
      .cells(row)
      .map(({ text }) => text)
      .filter(Boolean)
      .join(' | '),
  );

describe('years', () => {
  const quarters = (values) => ({
    data: { ...frameOf(values, 12), timeline: { frequency: 'quarterly', first: 2020 * 4, length: 12 } },
  });
  const data = quarters({ GOV: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12], GDP: 5, DEBT: 50, GRANT: 0 });
  const yearly = (request, more) =>
    ask({ type: 'table', aggregate: 'kind', ...request }, { scenarios: [], ...more }, data);

  test('sum a flow, and set debt at the year’s end against the year’s GDP', async () => {
    const { output } = await yearly({ variables: 'GDP DEBT', datatype: 'outlook' });
    expect(output.GDP).toEqual({ 2020: null, 2021: expect.closeTo(160), 2022: expect.closeTo(100 * (42 / 26 - 1)) });
    expect(output.DEBT[2021]).toBeCloseTo((100 * (50 + 0.1 * 35)) / 130);
    const annual = await yearly({ variables: 'DEBT', datatype: 'share' }, { facts: { annualRates: true } });
    expect(annual.output.DEBT[2021]).toBeCloseTo((100 * 53.5) / (130 / 4));
  });

  test('may be fiscal, stand beside the quarters, and be averaged', async () => {
    const request = {
      variables: 'GOV',
      datatype: 'level',
      yearEnd: 6,
      beside: true,
      start: '2022Q1',
      spans: [[2021, 2022]],
    };
    const { output } = await yearly(request);
    expect(output.GOV).toEqual({ '2022Q1': 9, '2022Q2': 10, '2022Q3': 11, '2022Q4': 12, 2022: 34, '2021-2022': 26 });
  });

  test.each([
    [{ yearEnd: 5 }, /end with a quarter/],
    [{ datatype: 'yoy_ar' }, /ask for growth/],
    [{ aggregate: { DEBT: 'last' } }, /how GOV is made into years/],
  ])('are refused for %j', (request, message) =>
    expect(yearly({ variables: 'GOV', ...request })).rejects.toThrow(message),
  );

  test('are not needed for the warning that gdppct sets a stock against one quarter', async () => {
    const { warnings } = await yearly({
      variables: 'DEBT',
      datatype: 'gdppct',
      denominator: 'GDP',
      aggregate: undefined,
    });
    expect(warnings).toEqual([expect.stringMatching(/less than a year’s GDP/)]);
  });
});

test('a share of a group leaves out prices and rates, and says so', async () => {
  const facts = { variables: { CONS: { kind: 'price' } } };
  const { output, warnings } = await ask({ type: 'table', variables: 'CONS GOV', datatype: 'share' }, { facts });
  expect([Object.keys(output), warnings]).toEqual([['GOV'], [expect.stringMatching(/Left out.*CONS/)]]);
});

test('an effect is drawn from the last period without one', async () => {
  const { blocks } = await ask({ type: 'chart', variables: 'GDP GRANT' });
  expect(blocks[0].panels.map(({ x, unit }) => [x[0], unit])).toEqual([
    ['2022', '%'],
    ['2022', 'points of GDP'],
  ]);
});

test('why adds up to the effect in points of GDP, of which GDP’s own change is a part', async () => {
  const effect = (await ask({ type: 'table', variables: 'DEBT', datatype: 'effect' })).output.DEBT[2023];
  const { output, blocks } = await ask({ type: 'why', variable: 'DEBT', chart: { measure: 'effect' } });
  expect(output.difference[2023]).toBeCloseTo(effect);
  expect(output.level.GRANT[2023]).toBeCloseTo(2);
  expect(output.level.GDP[2023]).toBeCloseTo(100 * 56 * (1 / 125 - 1 / 100));
  expect(blocks[0].subtitle).toMatch(/Points of GDP from baseline/);
  expect(blocks[1].rows.map(({ cells }) => cells[0])).not.toContain('Remainder');
});

test('the window’s "% from baseline" is in per cent for a debt, and in points of GDP for a balance', async () => {
  const { output } = await ask({ type: 'table', variables: 'DEBT DEFICIT', datatype: 'pcteffect', periods: [2023] });
  expect([output.DEBT[2023], output.DEFICIT[2023]]).toEqual([expect.closeTo(100 * (59 / 56 - 1)), expect.closeTo(0)]);
});

describe('a laid-out table', () => {
  const rows = [
    { label: 'The budget' },
    { id: 'A', variable: 'revenue', label: 'Revenue', datatype: 'share', indent: 1 },
    { id: 'B', variable: 'SPENDING', label: 'Spending', datatype: 'share', decimals: 0 },
    { id: 'C', formula: 'A - b', label: 'Balance', bold: true },
    { label: 'For reference' },
    { id: 'D', variable: 'DEBT', datatype: 'level' },
    { id: 'E', variable: 'GDP', datatype: 'level' },
    { formula: '100*D/E', label: 'Ratio', unit: '%' },
  ];

  test('has each row in its own measure, with a shared unit said once', async () => {
    const [table] = (await ask({ type: 'layout', rows, periods: [2023] })).blocks;
    expect(printed(table)).toEqual([
      'The budget (% of GDP)',
      'Revenue | 18.0',
      'Spending | 20',
      'Balance | −2.0',
      'For reference',
      'DEBT | 59.0',
      'GDP | 125.0',
      'Ratio (%) | 47.2',
    ]);
    expect(table.rows.slice(0, 4).map(({ style, indent }) => [style, indent])).toEqual([
      ['caption', undefined],
      [undefined, 1],
      [undefined, 0],
      ['total', 0],
    ]);
  });

  test('shows several scenarios’ effects from the first, with a ratio worked out before its difference', async () => {
    const both = [...scenarios, { name: 'Same' }];
    const [table] = (
      await ask(
        { type: 'layout', rows, datatype: 'effect', scenarios: ['More', 'Same'], end: 2023 },
        { scenarios: both },
      )
    ).blocks;
    expect(printed(table).slice(-3)).toEqual(['Ratio (points)', 'More | −8.80', 'Same | 0.00']);
  });

  test('calculates with lags, also of calculated rows and from before its first column', async () => {
    const lagged = [
      { id: 'F', formula: 'D - D(-1)', label: 'Change' },
      { formula: 'DIFF(F)', label: 'Change in it' },
    ];
    const { output } = await ask({ type: 'layout', rows: [...rows, ...lagged], start: 2023, end: 2024 });
    // The deficit is 2, and then 2.5 with a grant of 2.5 in its first year.
    expectClose(output.rows.at(-2).lines[0].values, [5, 2.5]);
    expectClose(output.rows.at(-1).lines[0].values, [3, -2.5]);
  });

  test.each([
    ['Z + 1', /Row X: Its formula reads Z/],
    ['X', /refers to itself/],
    ['X(-1) + A', /refers to itself/],
  ])('refuses the formula %s', (formula, message) =>
    expect(ask({ type: 'layout', rows: [...rows, { id: 'X', formula }] })).rejects.toThrow(message),
  );

  test('is ready where the facts allow', async () => {
    const [table] = (await ask({ type: 'layout', name: 'the public finances', periods: [2023] })).blocks;
    expect(printed(table).slice(0, 5)).toEqual([
      'The budget (% of GDP)',
      'Revenue | 18.0',
      'Spending | 20.0',
      'DEFICIT | 2.0',
      'Public debt | 47.2',
    ]);
    const outputs = { it: { type: 'layout', name: 'The public finances' } };
    await expect(simulate(keynes, { G: 20 }, { outputs })).rejects.toThrow(/no table “The public finances”/);
  });
});

test('contributions count imports against growth, open a part up, and leave what the data do not explain', async () => {
  const text = 'Y = D - (M - 2) + X*Z\nD = C + I + C';
  const data = {
    C: [10, 11, 11, 11, 11, 11],
    I: 5,
    M: [7, 10, 10, 10, 10, 10],
    X: [5, 6, 6, 6, 6, 6],
    Z: 1,
    D: 25,
    Y: 20,
  };
  const outputs = { it: { type: 'contributions', variable: 'y', expand: 'D', periods: [2021] } };
  const { it } = (await simulate(text, data, { start: 2021, outputs })).outputs;
  expect(Object.keys(it.terms)).toEqual(['C', 'I', 'M', 'X Z']);
  expectClose(
    [it.growth, ...Object.values(it.terms), it.residual].map((one) => one[2021]),
    [25, 10, 0, -15, 5, 25],
  );
  await expect(
    simulate(keynes, { G: 20 }, { outputs: { it: { type: 'contributions', variable: 'C' } } }),
  ).rejects.toThrow(/not a sum/);
});

test('multipliers follow a closed form, for a lasting rise and for an impulse', async () => {
  const request = { type: 'multipliers', variables: 'Y', instrument: 'G' };
  const outputs = { lasting: { ...request, discount: 100 }, once: { ...request, impulse: 2, start: 2023 } };
  const written = { scenarios: [{ name: 'More', steps: [{ update: '<2023 2025> G + 4' }] }], outputs };
  const { lasting, once } = (await simulate('Y = G + 0.5*Y(-1)', { G: 20, Y: 40 }, written)).outputs;
  expectClose(lasting.Y.interim, [1, 1.5, 1.75]);
  expectClose(lasting.Y.cumulative, [1, 1.75 / 1.5, (1.75 + 1.75 / 4) / 1.75]);
  expectClose(once.Y.cumulative, [1, 1.5, 1.75]);
  await expect(simulate(keynes, { G: 20 }, { outputs: { it: request } })).rejects.toThrow(/G does not change/);
});

describe('a debt to which the model adds no deficit', () => {
  const unfinanced = economy.replace('DEBT(-1) + DEFICIT + GRANT', 'DEBT(-1) + GRANT');
  const effect = (equations, variables) =>
    simulate(equations, series, { scenarios, outputs: { it: { type: 'table', variables, datatype: 'effect' } } });

  test('is left out of the pinned effects, where more spending would seem to lower it', async () => {
    const [financed, { outputs, warnings }] = [await effect(economy, '#Pinned'), await effect(unfinanced, '#Pinned')];
    expect(Object.keys(financed.outputs.it)).toContain('DEBT');
    expect(financed.warnings.join()).not.toContain('does not add deficits');
    expect(Object.keys(outputs.it)).toEqual(expect.arrayContaining(['GDP', 'DEFICIT']));
    expect(Object.keys(outputs.it)).not.toContain('DEBT');
    expect(warnings.join()).toContain('does not add deficits to debt');
  });

  test('is given when it is asked for by name, with the reason not to rely on it', async () => {
    const { outputs, warnings } = await effect(unfinanced, 'DEBT');
    expect(outputs.it.DEBT['2025']).toBeLessThan(0);
    expect(warnings.join()).toContain('does not add deficits to debt');
  });
});

test('a rate’s label does not repeat the unit that stands beside it', async () => {
  const descriptions = new Map([['U', 'Unemployment rate, %']]);
  const outputs = { it: { type: 'chart', variables: 'U', datatype: 'effect' } };
  const { blocks } = await simulate('U = 10 - GOV/5', series, { scenarios, outputs }, { descriptions });
  expect(blocks.find(({ type }) => type === 'chart').panels).toMatchObject([
    { title: 'Unemployment rate', unit: 'points' },
  ]);
});
