import { describe, expect, test } from 'vitest';
import { expectClose, simulate } from './toy';

const years = 40;
const flat = (value) => Array(years).fill(value);

/** A price that is the present value of its rents: a rent of 1 more, j years ahead, adds 0.5^j. */
const asset = 'PRICE = RENT + 0.5*PRICE(+1)';
const series = { PRICE: flat(20), RENT: flat(10), TAX: flat(0) };
const gains = { type: 'table', variables: 'PRICE', datatype: 'diflevel', start: '2021', end: '2025' };
const run = (scenarios, outputs = { gains }, equations = asset) =>
  simulate(equations, series, { start: '2021', end: '2055', scenarios, outputs });
const gainsAfter = async (...steps) => (await run([{ name: 'news', steps }])).outputs.gains.PRICE;

describe('a step that people learn of later', () => {
  test('moves nothing before its date', async () => {
    expectClose(await gainsAfter({ update: '<2024> RENT + 8' }), [1, 2, 4, 8, 0]);
    expectClose(await gainsAfter({ update: '<2024> RENT + 8', known: '2023' }), [0, 0, 4, 8, 0]);
    expectClose(await gainsAfter({ update: '<2024> RENT + 8', known: 1990 }), [1, 2, 4, 8, 0]);
  });

  test('begins at its date where its span is left open', async () => {
    expectClose(await gainsAfter({ update: 'RENT + 1', known: '2023' }), [0, 0, 2, 2, 2]);
    expectClose(await gainsAfter({ calculate: 'RENT = 11', known: '2024' }), [0, 0, 0, 2, 2]);
  });

  test('is not foreseen in any period when it is a surprise', async () => {
    expectClose(await gainsAfter({ update: '<2022 2024> RENT + 1 2 3', known: 'surprise' }), [0, 1, 2, 3, 0]);
    expectClose(await gainsAfter({ calculate: '<2022 2023> RENT = 14', known: 'surprise' }), [0, 4, 4, 0, 0]);
    const goal = { seek: { PRICE: { 2023: 26, 2024: 22 } }, instruments: ['RENT'], persist: false, known: 'surprise' };
    expectClose(await gainsAfter(goal), [0, 0, 6, 2, 0], 5);
  });

  test('acts in order of date, and what was expected can be asked for', async () => {
    const steps = [
      { update: '<2025> RENT + -8', known: '2024' },
      { update: '<2025> RENT + 8', known: '2022' },
    ];
    const { outputs } = await run([{ name: 'called off', steps }], { gains, then: { ...gains, asOf: '2023' } });
    expectClose(outputs.gains.PRICE, [0, 1, 2, 0, 0]);
    expectClose(outputs.then.PRICE, [0, 1, 2, 4, 8]);
  });

  test('is not foreseen by a child, and stays news in a sweep and in the attribution', async () => {
    const scenarios = [
      { name: 'parent', steps: [{ update: '<2025> RENT + 8', known: '2024' }] },
      { name: 'child', parent: 'parent', steps: [{ update: '<2022> TAX + 2' }] },
    ];
    const { outputs } = await run(
      scenarios,
      {
        gains,
        sweep: { ...gains, type: 'sweep', line: 1, from: 0, to: 4, points: 2 },
        why: { type: 'modelAttribution', variables: 'PRICE', start: '2021', end: '2025' },
      },
      'PRICE = RENT - TAX + 0.5*PRICE(+1)',
    );
    expectClose(outputs.gains.PRICE, [-1, -2, 0, 4, 8]);
    expectClose(outputs.sweep.outcomes.PRICE[1], [-2, -4, 0, 4, 8]);
    expectClose(outputs.why.PRICE.level.RENT, [0, 0, 0, 4, 8]);
    expectClose(outputs.why.PRICE.level.TAX, [-1, -2, 0, 0, 0]);
  });

  test.each([
    [{ update: '<2022 2026> RENT + 1', known: '2024' }, /RENT.*2022.*2024/],
    [{ seek: { PRICE: { 2024: 25 } }, instruments: ['RENT'], delay: 1, known: '2024' }, /RENT.*2023.*2024/],
    [{ update: 'RENT + 1', known: '2056' }, /2056.*after.*2055/],
    [{ update: '<2023 2024> RENT +growth 1', known: 'surprise' }, /cannot be a surprise/],
    [{ update: '<2023 2024> RENT + 1 --kg', known: 'surprise' }, /cannot be a surprise/],
    [{ optimise: [{ variable: 'PRICE' }], instruments: ['RENT'], known: 'surprise' }, /cannot be a surprise/],
  ])('is refused: %j', (step, message) => expect(gainsAfter(step)).rejects.toThrow(message));
});

describe('a fan with leads', () => {
  const fan = { type: 'bands', variables: 'PRICE', shocks: { normal: { RENT: 1 } }, draws: 400, end: '2025' };

  test('takes each shock as a surprise, and both methods get the same shocks', async () => {
    const scenarios = [{ name: 'news', steps: [{ update: '<2025> RENT + 8', known: '2024' }] }];
    const { outputs } = await run(scenarios, { exact: fan, linear: { ...fan, method: 'linear' } });
    // Foreseen shocks would give a deviation of 1.15.
    for (const deviation of Object.values(outputs.exact.PRICE.deviation)) expect(deviation).toBeCloseTo(1, 0.7);
    expectClose(outputs.exact.PRICE.mean, [20, 20, 20, 24, 28], 0.5);
    expectClose(outputs.linear.PRICE.quantiles['0.05'], Object.values(outputs.exact.PRICE.quantiles['0.05']), 5);
  });

  test('keeps to a floor, of which the linear method warns', async () => {
    const floored = 'PRICE = MAX(20, RENT + 0.5*PRICE(+1))';
    const exact = await run([], { fan }, floored);
    expectClose(exact.outputs.fan.PRICE.quantiles['0.05'], [20, 20, 20, 20, 20], 5);
    expect(exact.warnings).toEqual([]);
    const { warnings } = await run([], { fan: { ...fan, method: 'linear' } }, floored);
    expect(warnings).toEqual([expect.stringMatching(/floor.*PRICE/)]);
  });
});
