import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { attributionBlocks } from '../../core/scenario/questions/why/present';
import { attributionChartSchema } from '../../core/scenario/questions/why/request';
import { shapleyShares } from '../../core/scenario/questions/why/shapley';
import { expectClose, keynes, simulate } from './toy';

async function explain(equations, data, update, request) {
  const scenarios = [{ name: 'test', steps: Array.isArray(update) ? update : [{ update }] }];
  const { outputs } = await simulate(equations, data, {
    scenarios,
    outputs: { why: { periods: ['2023'], ...request } },
  });
  return outputs.why;
}

const in2023 = (parts) =>
  Object.fromEntries(Object.entries(parts).map(([cause, series]) => [cause, Number(series[2023].toFixed(5))]));

test('Shapley shares add up for any game', () => {
  const game = fc.array(fc.integer({ min: -99, max: 99 }), { minLength: 16, maxLength: 16 });
  fc.assert(
    fc.property(
      game,
      (worth) => Math.abs(shapleyShares(4, worth).reduce((a, b) => a + b) - (worth[15] - worth[0])) < 1e-9,
    ),
    { seed: 1 },
  );
});

describe.each([
  ['equationAttribution', { variable: 'y' }, (found) => found],
  ['modelAttribution', { variables: 'y' }, (found) => found.Y],
])('%s of a product, from 2·3 to 4·6', (type, request, pick) => {
  const why = async (method) =>
    pick(await explain('Y = A*B', { A: 2, B: 3 }, '<2023> A B * 2', { type, method, ...request }));

  test('one at a time leaves a remainder', async () => {
    const found = await why('oneAtATime');
    expect(in2023(found.level)).toEqual({ A: 12, B: 12 });
    expect(in2023(found.growth)).toEqual({ A: 200, B: 200 });
    expectClose(found.residual, [-6]);
  });

  test('Shapley leaves none', async () => {
    const found = await why('shapley');
    expect(in2023(found.level)).toEqual({ A: 9, B: 9 });
    expect(in2023(found.growth)).toEqual({ A: 150, B: 150 });
    expectClose(found.residual, [0]);
  });
});

test('an equation is explained over time, with every term listed', async () => {
  const request = { type: 'equationAttribution', variable: 'Y', overTime: true };
  const found = await explain('Y = A + 2*A(-1) + B', { A: [1, 2, 4, 8, 16, 32], B: 1 }, '', request);
  expect(in2023(found.level)).toEqual({ A: 4, 'A(-1)': 4, B: 0 });
  expect(in2023(found.percent)).toEqual({ A: 50, 'A(-1)': 50, B: 0 });
});

describe('the causes of a model', () => {
  const steps = [{ fix: 'C' }, { update: 'C_X + 5\nG + 1\nELSE + 1' }];
  const why = async (more) =>
    (
      await explain(`${keynes}\nZ = ELSE`, { G: 20, ELSE: 0 }, steps, {
        type: 'modelAttribution',
        variables: 'Y',
        ...more,
      })
    ).Y;

  test('take a fixed equation as one', async () =>
    expect(in2023((await why({})).level)).toEqual({ C: 3.5, G: 1, ELSE: 0 }));

  test('can be grouped, with the rest as OTHER', async () => {
    expect(in2023((await why({ groups: { Households: 'C_X' } })).level)).toEqual({ Households: 3.5, OTHER: 1 });
  });

  test('must be few for Shapley', async () => {
    const names = Array.from({ length: 13 }, (_, i) => `X${i}`);
    const data = Object.fromEntries(names.map((name) => [name, 1]));
    const request = { type: 'modelAttribution', variables: 'Y', method: 'shapley' };
    await expect(explain(`Y = ${names.join('+')}`, data, `${names.join(' ')} + 1`, request)).rejects.toThrow(
      /13 causes.*groups/,
    );
  });
});

describe('the display', () => {
  const series = (a, b) => ({ 2020: a, 2021: b });
  const found = {
    before: series(100, 100),
    difference: series(10.01, 20.01),
    level: { A: series(6, 6), 'A(-1)': series(0, 10), B: series(3, 3), TINY: series(0.01, 0.01), STILL: series(0, 0) },
  };
  const blocks = (display, more) =>
    attributionBlocks({ ...found, ...more }, attributionChartSchema.parse(display), {
      id: 'why',
      variable: 'Y',
      against: 'baseline',
      method: 'shapley',
      describe: (name) => name,
    });
  const panel = (display, more) => blocks(display, more)[0].panels[0];

  test('sums lags, merges small causes and shows the remainder', () => {
    expect(panel({}).series.map(({ label }) => label)).toEqual(['A', 'B', 'TINY', 'Remainder', 'Total']);
    expect(panel({ threshold: 50 }).series.map(({ label }) => label)).toEqual(['A', 'Small (2)', 'Remainder', 'Total']);
    expect(panel({ byLag: true }).series[0]).toMatchObject({ label: 'A, 1 period before', key: 'A' });
  });

  test('does not say that the causes add up beside a remainder', () => {
    expect(blocks({})[0].foot).toMatch(/remainder comes from elsewhere/);
    expect(blocks({}, { level: { A: found.difference } })[0].foot).toMatch(/add up/);
  });

  test('starts its table where something moves', () => {
    const [, table] = blocks({}, { difference: series(0, 5), level: { A: series(0, 5) } });
    expect(table.rows.map(({ cells }) => cells)).toEqual([
      ['A', 5],
      ['Total', 5],
    ]);
  });

  test('knows the lags of a name in any alphabet', () => {
    const level = { LÖHNE: series(1, 1), 'LÖHNE(-1)': series(9.01, 19.01) };
    expect(panel({}, { level }).series.map(({ label }) => label)).toEqual(['LÖHNE', 'Total']);
  });

  test('has a waterfall for one period, the last or the sum', () => {
    const steps = (more) => panel({ form: 'waterfall', ...more }).steps.map(({ value }) => value);
    expectClose(steps({ period: '2020' }), [6, 3, 0.01, 1]);
    expectClose(steps({}), [16, 3, 0.01, 1]);
    expectClose(steps({ period: 'sum', measure: 'difpctlevel' }), [11, 3, 0.01, 1]);
  });
});
