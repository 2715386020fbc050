import { describe, expect, test } from 'vitest';
import { normalCdf } from '../../core/numeric/distributions';
import { expectClose, keynes, simulate } from './toy';

const bands = (equations, data, request, more = {}) =>
  simulate(equations, data, { outputs: { fan: { type: 'bands', variables: 'Y', ...request } }, ...more });

describe('bands', () => {
  const walk = (request, more) =>
    bands('Y = Y(-1) + X', { Y: 0, X: 0 }, { shocks: { normal: { X: 1 } }, ...request }, more);

  test('of a random walk widen with the root of time, and say how likely a threshold is', async () => {
    const { outputs, blocks } = await walk({ draws: 5000, thresholds: [{ variable: 'y', above: 1 }] });
    const roots = [1, 2, 3, 4, 5].map(Math.sqrt);
    expectClose(outputs.fan.Y.deviation, roots, 1);
    expectClose(
      outputs.fan.Y.thresholds[0].probability,
      roots.map((root) => normalCdf(-1 / root)),
      1.5,
    );
    expect(outputs.fan.Y.quantiles['0.95'][2024]).toBeCloseTo(1.645 * 2, 0.5);
    expect(blocks[0].panels[0].bands.map(({ label }) => label)).toEqual(['5–95% of draws', '25–75% of draws']);
  });

  test('depend on the seed, and not on the periods asked for', async () => {
    const mean = async (request) => (await walk({ draws: 20, ...request })).outputs.fan.Y.mean[2022];
    expect(await mean({ periods: ['2022'] })).toBe(await mean({}));
    expect(await mean({ seed: 2 })).not.toBe(await mean({}));
  });

  test('of a difference give both frames the same shocks', async () => {
    const { outputs } = await walk(
      { datatype: 'diflevel', draws: 20 },
      { scenarios: [{ name: 'up', steps: [{ update: 'X + 1' }] }] },
    );
    expectClose(outputs.fan.Y.mean, [1, 2, 3, 4, 5]);
    expectClose(outputs.fan.Y.deviation, [0, 0, 0, 0, 0]);
  });

  test('from history draw whole periods of centred residuals', async () => {
    const data = { A: [3, 1, 3, 1, 0, 0], B: [-1, 1, -1, 1, 0, 0], A_A: 5 };
    const request = {
      variables: 'A Y',
      shocks: { history: { start: '2020', end: '2023' } },
      draws: 50,
      probabilities: [0, 1],
    };
    const { outputs } = await bands('<STOC> A = 0\n<STOC> B = 0\nY = A + B', data, request, { start: '2025' });
    expect(outputs.fan.A.quantiles).toEqual({ 0: { 2025: 4 }, 1: { 2025: 6 } });
    expectClose(outputs.fan.Y.deviation, [0]);
  });

  test('leave failed draws out, up to a tenth', async () => {
    const root = (deviation) =>
      bands('Y = SQRT(X)', { X: 1 }, { shocks: { normal: { X: deviation } }, draws: 300 }, { start: '2025' });
    expect((await root(0.55)).warnings).toEqual([expect.stringMatching(/^\d+ of 300 draws failed/)]);
    await expect(root(5)).rejects.toThrow(/over a tenth/);
  });

  test('do not foresee the shock to an exogenous variable that is read with a lead', async () => {
    const { outputs } = await bands('Y = X(+1)', { X: 1, Y: 1 }, { shocks: { normal: { X: 1 } }, draws: 5 });
    expectClose(outputs.fan.Y.deviation, [0, 0, 0, 0, 0]);
  });

  test('let errors in levels grow with the level, if asked to', async () => {
    const data = { Y: [110, 90, 110, 90, 0, 0], X: [100, 100, 100, 100, 1000, 1000] };
    const widest = async (relative) => {
      const shocks = { history: { start: '2020', end: '2023', relative } };
      const request = { shocks, draws: 50, probabilities: [1] };
      return (await bands('<STOC> Y = X', data, request, { start: '2024' })).outputs.fan.Y.quantiles[1][2025];
    };
    expect(await widest(false)).toBeCloseTo(1010, 6);
    expect(await widest(true)).toBeCloseTo(1000 + 500 * (10 / 110 + 10 / 90), 6);
  });

  test.each(['extendedPath', 'linear'])('of an effect follow the error of its coefficient, by %s', async (method) => {
    const data = { X: [1, 2, 3, 4, 5, 6], Y: [2.2, 3.7, 6.4, 7.8, 9.9, 12.3] };
    const squares = (values) => values.reduce((total, value) => total + value ** 2, 0);
    const slope = data.X.reduce((total, x, t) => total + x * data.Y[t], 0) / squares(data.X);
    const error = Math.sqrt(squares(data.X.map((x, t) => data.Y[t] - slope * x)) / 5 / squares(data.X));
    const request = { shocks: { normal: {} }, coefficients: true, datatype: 'difpctlevel', draws: 2000, method };
    const scenarios = [{ name: 'more', steps: [{ update: 'X + 1' }] }];
    const { outputs } = await bands('<STOC> Y = b*X\n@COEFFICIENTS b', data, request, { scenarios });
    // The baseline stays at b·X, so the effect in per cent is uncertain although both sides have the same b.
    expect(outputs.fan.Y.mean[2023]).toBeCloseTo(25, 1);
    expect(outputs.fan.Y.deviation[2023] / ((25 * error) / slope)).toBeCloseTo(1, 1);
  });

  test.each([
    ['Y = X', { normal: {} }, /No variable is shocked/],
    ['Y = X', { normal: { Y: 1 } }, /Y has an equation/],
    ['Y = X', { history: { start: '2020', end: '2023' } }, /add factor/],
    ['<STOC> Y = X(-1)', { history: { start: '2020', end: '2023' } }, /Y has no residual in 2020/],
  ])('are refused for %s', (equations, shocks, message) =>
    expect(bands(equations, { X: 1, Y: 1 }, { shocks })).rejects.toThrow(message),
  );
});

describe('a sweep', () => {
  const swept = (equations, update, request) =>
    simulate(
      equations,
      { G: 20 },
      {
        scenarios: [{ name: 'more', steps: [{ update }] }],
        outputs: {
          sweep: { type: 'sweep', variables: 'Y', datatype: 'diflevel', periods: ['2025'], points: 3, ...request },
        },
      },
    );

  test('varies the value of a line, or the scale of its step', async () => {
    const outcomes = async (request) =>
      (await swept(keynes, 'G + 2', request)).outputs.sweep.outcomes.Y.map((series) => series[2025]);
    expectClose(await outcomes({ line: 1, from: 0, to: 4 }), [0, 5, 10], 5);
    expectClose(await outcomes({ from: 0, to: 4 }), [0, 10, 20], 5);
  });

  test('goes on past a value that has no solution', async () => {
    const { outputs, warnings } = await swept('Y = LOG(G)', 'G = 20', { line: 1, from: -20, to: 20 });
    expect(outputs.sweep.outcomes.Y).toEqual([{ 2025: null }, { 2025: null }, { 2025: 0 }]);
    expect(warnings).toEqual([expect.stringMatching(/no solution at -20 and 0/)]);
  });
});
