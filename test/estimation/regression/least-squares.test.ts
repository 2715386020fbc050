import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { diagnose } from '../../../core/estimation/regression/diagnostics';
import { FixedEffects } from '../../../core/estimation/regression/fixed-effects';
import { fitInFull } from '../../../core/estimation/regression/full-fit';
import { coefficientsOf, leastSquares, waldStatistic } from '../../../core/estimation/regression/least-squares';
import { LeftSide } from '../../../core/estimation/regression/partial-fit';
import { ProtectedSpace } from '../../../core/estimation/regression/protected-space';
import { allRows, denseColumn } from '../../../core/estimation/regression/sparse-column';
import { expectNear, noise } from '../search/support';

const column = (name, values) => ({ name, values: Float64Array.from(values) });
const ones = (n) => column('one', new Array(n).fill(1));

describe('least squares', () => {
  test('a straight line has its textbook figures', () => {
    const fit = leastSquares(Float64Array.of(1, 3, 2, 5, 4), [ones(5), column('x', [1, 2, 3, 4, 5])]);
    expectNear(fit, { rss: 3.6, sigma: Math.sqrt(1.2), rSquared: 0.64, degreesOfFreedom: 3 });
    expectNear(coefficientsOf(fit), { one: { estimate: 0.6 }, x: { estimate: 0.8, stdError: Math.sqrt(0.12) } });
    expectNear(fit.logLikelihood, -2.5 * Math.log(2 * Math.PI * 1.2) - 1.5);
    expectNear(waldStatistic(fit, ['x']), 0.64 / 0.12);
  });

  test('of two collinear columns the later goes, whatever their sizes', () => {
    const x = noise(20, 1);
    const columns = [
      column('small', x),
      column('zero', new Array(20).fill(0)),
      column(
        'large',
        x.map((v) => 1e9 * v),
      ),
    ];
    expect(leastSquares(noise(20, 2), columns).dropped).toEqual(['zero', 'large']);
  });

  test("the mean's White and Newey-West variances are sums of products of residuals", () => {
    const y = noise(81, 3);
    const { residuals: e } = leastSquares(y, [ones(81)]);
    const products = (lag) => e.reduce((sum, value, t) => sum + value * (e[t - lag] ?? 0), 0) / 81 ** 2;
    const variance = (covariance) => leastSquares(y, [ones(81)], { covariance }).covariance[0];
    expectNear(variance('white'), products(0));
    expectNear(variance('neweyWest'), products(0) + 2 * (0.75 * products(1) + 0.5 * products(2) + 0.25 * products(3)));
  });

  test('diagnostics of an alternating series', () => {
    const { autocorrelation, normality } = diagnose(
      Float64Array.from({ length: 12 }, (_, t) => (-1) ** t),
      1,
      1,
    );
    expectNear(autocorrelation.statistic, (12 * 14 * (11 / 12) ** 2) / 11);
    expectNear(normality, { statistic: 2, df: 2, pValue: Math.exp(-1) });
  });

  test('the Ljung-Box statistic is that of its definition, however far the mean is from zero', () => {
    const e = noise(30, 4);
    const centred = e.map((value) => value - e.reduce((a, b) => a + b) / 30);
    const products = (lag) => centred.reduce((sum, value, t) => sum + value * (centred[t - lag] ?? 0), 0);
    const expected = [1, 2, 3, 4].reduce((sum, j) => sum + (30 * 32 * (products(j) / products(0)) ** 2) / (30 - j), 0);
    for (const level of [0, 1e7])
      expectNear(
        diagnose(
          e.map((value) => value + level),
          4,
          1,
        ).autocorrelation.statistic,
        expected,
      );
  });

  test('as many terms as rows are refused', () => {
    expect(() => leastSquares(noise(2, 1), [ones(2), column('x', [1, 2])])).toThrow(/too few observations/);
  });
});

test('absorbed effects and sparse indicators give the regression with dummies, in any ragged panel', () => {
  const shape = fc.record({ N: fc.integer({ min: 4, max: 9 }), T: fc.integer({ min: 4, max: 9 }), seed: fc.nat() });
  const property = fc.property(shape, fc.boolean(), ({ N, T, seed }, split) => {
    const luck = noise(N * T, seed, 9);
    // A split panel has two sets of units that share no period.
    const present = (u, t) => (split ? u < 2 === t < 2 : u === 0 || t === 0 || luck[u * T + t] < 1.3);
    const cells = [...allRows(N * T)].map((i) => [Math.floor(i / T), i % T]).filter(([u, t]) => present(u, t));
    const n = cells.length;
    fc.pre(n > N + T + 5);
    const factors = [N, T].map((levels, side) => ({ levels, levelOf: Int32Array.from(cells, (cell) => cell[side]) }));
    const [y, x, rows] = [noise(n, seed, 1), noise(n, seed, 2), allRows(n)];
    const values = noise(n, seed, 3);
    const sparse = [2, 5, n - 3].map((start) => ({ rows, values, start, end: n, shift: start }));
    const fit = fitInFull(new LeftSide(y, new ProtectedSpace(n, [x], 1e-7, new FixedEffects(factors))), sparse);

    const dummies = factors.flatMap(({ levels, levelOf }) =>
      [...allRows(levels)].map((level) =>
        column(
          'dummy',
          Array.from(levelOf, (own) => Number(own === level)),
        ),
      ),
    );
    const dense = leastSquares(y, [...dummies, column('x', x), ...sparse.map((z) => column('z', denseColumn(z, n)))]);
    const k = fit.estimates.length;
    expect(fit.degreesOfFreedom).toBe(dense.degreesOfFreedom);
    expectNear(fit.residuals, dense.residuals);
    expectNear(fit.estimates, dense.estimates.slice(-k));
    expectNear(fit.inverse.at(-1) * dense.sigma ** 2, dense.covariance.at(-1));
  });
  fc.assert(property, { seed: 5, numRuns: 40 });
});
