import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scaleDoubt } from '../../core/scenario/new-data/units';
import { seek } from '../../core/scenario/steps/seek';
import { stepInWords, stepSchema } from '../../core/scenario/steps/list';
import { slidersOf } from '../../core/scenario/steps/sliders';
import { expectClose, keynes, levelsAfter, simulate } from './toy';

const two = '<STOC> C = 20 + 0.5*Y\n<ADD> I = 10\n<IDENT> Y = C + I + G';

describe('outturns', () => {
  test('hold through later steps, by the add factor alone', async () => {
    const steps = [{ observe: { C: { 2021: 90 } } }, { update: '<2021 2022> G + 4' }];
    const { C, C_A, C_D } = await levelsAfter(keynes, { G: 20 }, steps);
    expectClose(C.slice(0, 3), [80, 90, 86]);
    expectClose(C_A.slice(0, 3), [0, 90 - 20 - 0.6 * 114, 0]);
    expect(C_D).toEqual([0, 0, 0, 0, 0, 0]);
  });

  test('hold an equation that cannot be fixed, and in a model with leads', async () => {
    const observe = [{ observe: { P: { 2022: 3 } } }];
    const { P } = await levelsAfter('<ADD> P = 0.5*P(+1) + D', { D: 1, P: 2 }, observe);
    expectClose(P, [2.25, 2.5, 3, 2, 2, 2]);
  });

  test('of an identity are shared among the add factors by their variances', async () => {
    const { C_A, I_A, Y } = await levelsAfter(two, { G: 20 }, [
      { observe: { Y: { 2021: 110 } }, sigma: { C_A: 1, I_A: 2 } },
    ]);
    expectClose([Y[1], C_A[1], I_A[1], I_A[2]], [110, 1, 4, 0], 6);
  });

  test.each([
    [{ observe: { C: { '2021Q1': 1 } } }, /C in 2021Q1 is of another frequency/],
    [{ observe: { C: { 2031: 1 } } }, /C in 2031 is after the solved periods/],
  ])('refuses %j', (step, message) => expect(levelsAfter(keynes, { G: 20 }, [step])).rejects.toThrow(message));
});

test('the least change is in proportion to the variances, whatever they are', async () => {
  const sigma = fc.double({ min: 0.01, max: 100, noNaN: true });
  const property = fc.asyncProperty(sigma, sigma, async (a, b) => {
    const step = { seek: { Y: { 2022: 120 } }, instruments: 'auto', sigma: { C_A: a, I_A: b } };
    const { C_A, I_A } = await levelsAfter(two, { G: 20 }, [step]);
    expectClose(
      [C_A[2], I_A[2]],
      [a * a, b * b].map((variance) => (10 * variance) / (a * a + b * b)),
      5,
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 15 });
});

test('a delayed instrument that also acts at once keeps the earlier targets', async () => {
  const step = { seek: { JOBS: { 2022: 18, 2023: 21 } }, instruments: ['GRANT'], delay: 1 };
  const { GRANT } = await levelsAfter('JOBS = 0.4*GRANT + GRANT(-1)', { GRANT: 10 }, [step]);
  expectClose(GRANT, [10, 12, 15, 15, 15, 15], 5);
});

test('a goal for one year moves its instrument in that year alone in the window, and for good in a job', async () => {
  const goal = { seek: { Y: { 2022: 10 } }, instruments: ['G'], datatype: 'difpctlevel' };
  expectClose(
    (await levelsAfter(keynes, { G: 20 }, [{ ...seek.blank(['2022']), ...goal }])).G,
    [20, 20, 24, 20, 20, 20],
    5,
  );
  expectClose((await levelsAfter(keynes, { G: 20 }, [goal])).G, [20, 20, 24, 24, 24, 24], 5);
});

describe('judgement', () => {
  test('holds together, each by the instruments named for it', async () => {
    const judgement = [
      { variable: 'Y', period: 2022, value: 10, measure: { lag: 1 }, instruments: ['G'] },
      {
        variable: 'C',
        period: 2022,
        value: 70,
        measure: { gdp: { name: 'Y', periods: 1, rule: 'sum' } },
        instruments: ['C'],
      },
      { variable: 'Y', period: 2021, value: 110 },
      { variable: 'Y', period: 2023, value: 0, off: true },
    ];
    const { Y, C, G, I } = await levelsAfter(two, { G: 20 }, [{ judgement }]);
    expectClose([...Y.slice(1, 4), C[2], I[2], G[2]], [110, 121, 100, 84.7, 10, 26.3], 5);
  });

  test('on an assumption’s growth keeps its later growth', async () => {
    const judgement = [{ variable: 'G', period: 2022, value: 10, measure: { lag: 1 } }];
    expectClose((await levelsAfter(keynes, { G: 20 }, [{ judgement }])).G, [20, 20, 22, 22, 22, 22], 6);
  });

  test('gives way to an outturn, and says so', async () => {
    const steps = [{ observe: { C: { 2021: 90 } } }, { judgement: [{ variable: 'C', period: 2021, value: 70 }] }];
    const { C, warnings } = await levelsAfter(keynes, { G: 20 }, steps);
    expect(C[1]).toBeCloseTo(90);
    expect(warnings.join()).toMatch(/not 70 as judged: its outturn is in/);
  });
});

test('a revision has its parts, and a part its variables', async () => {
  const steps = [{ observe: { C: { 2021: 72 } } }, { update: '<2021 2022> G + 3\n<2022> C_A + 1\nI_A + 2' }];
  const outputs = { why: { type: 'revision', variables: 'Y', periods: [2021, 2022], open: 'judgement' } };
  const { Y } = (await simulate(two, { G: 20 }, { scenarios: [{ name: 'new', steps }], outputs })).outputs.why;
  expectClose(
    [Y.model, Y.outturns, Y.assumptions, Y.judgement, Y.difference].flatMap(Object.values),
    [0, 0, 2, 0, 3, 6, 0, 6, 5, 12],
  );
  expectClose([Y.by.C[2022], Y.by.I[2022]], [2, 4]);
});

test('tracking sets each forecast against the actuals', async () => {
  const request = (mode) => ({ type: 'tracking', variables: 'X', mode, start: 2021, end: 2023 });
  const outputs = { static: request('static'), dynamic: request('dynamic') };
  const found = (await simulate('<ADD> X = X(-1) + 1', { X: [0, 2, 4, 6, 8, 10] }, { outputs })).outputs;
  expect(found.static.X).toMatchObject({ count: 3, meanError: -1, rmse: 1, theilU: 0.5 });
  expectClose(found.dynamic.X.simulated, [1, 2, 3]);
});

test('a shock reads back as it was stated, and its slider says that it is a change', () => {
  const describe = (name) => ({ INV: 'Public investment', Y: 'Real GDP' })[name] ?? name;
  const steps = [
    { update: '<2025 2027> INV + 1', percentOf: 'Y', through: 'fix' },
    { update: '<2025 -1> VAT + 1.05' },
  ].map((step) => stepSchema.parse(step));
  expect(stepInWords(steps[0], describe)).toBe('Public investment up by 1% of GDP in 2025–2027, and held there');
  expect(slidersOf(steps, describe).map(({ label }) => label)).toEqual([
    'Change in Public investment (% of GDP)',
    'Change in VAT',
  ]);
});

test.each([
  ['flow', [0.101], false, { kind: 'units', factor: 1000 }],
  ['price', [80, 80.1], true, { kind: 'base', factor: 1.25 }],
  ['flow', [250], false, { kind: 'far' }],
  ['flow', [103, 104], true, undefined],
  ['balance', [1000], false, undefined],
])('a %s of 100 that comes as %j', (kind, values, isHistory, expected) => {
  const doubt = scaleDoubt(
    values.map((value) => ({ value, old: 100, isHistory })),
    kind,
  );
  expect(doubt).toEqual(expected && expect.objectContaining(expected));
});
