import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { correlogram } from '../../../core/estimation/series/correlogram';
import { mackinnonP } from '../../../core/estimation/series/mackinnon';
import { adf, engleGranger, kpss } from '../../../core/estimation/series/unit-roots';
import { createRandom } from '../../../core/numeric/random';
import { chowLin, denton } from '../../../core/numeric/time-series/disaggregate';
import { hodrickPrescott } from '../../../core/numeric/time-series/hodrick-prescott';
import { seasonallyAdjusted } from '../../../core/numeric/time-series/seasonal';

const near = (values, digits = 8) => Array.from(values, (value) => expect.closeTo(value, digits));
const series = (...columns) => ({
  names: ['x', 'y'],
  periods: Array.from(columns[0], (_, t) => String(t + 1)),
  columns,
});
const differences = (n) =>
  Matrix.zeros(n - 1, n).apply(function (i, j) {
    this.set(i, j, Number(j === i + 1) - Number(j === i));
  });

function autoregression(random, length, rho) {
  let value = 0;
  return Float64Array.from({ length }, () => (value = rho * value + random.normal()));
}

it('the trend solves its normal equations, and is a straight line when it is very smooth', () => {
  const x = autoregression(createRandom(1), 30, 1);
  const second = differences(29).mmul(differences(30));
  const direct = solve(second.transpose().mmul(second).mul(1600).add(Matrix.eye(30)), Matrix.columnVector([...x]));
  expect([...hodrickPrescott(x, 1600)]).toEqual(near(direct.to1DArray()));
  expect([...hodrickPrescott(Float64Array.of(0, 3, 0, 3), 1e15)]).toEqual(near([0.6, 1.2, 1.8, 2.4]));
});

it('seasons on a straight line are found exactly, wherever the series starts', () => {
  const pattern = [3, -1, -4, 2];
  const x = Float64Array.from({ length: 11 }, (_, t) => 50 + 2 * t + pattern[(t + 2) % 4]);
  const { factors, adjusted } = seasonallyAdjusted('x', x, 4, 2, 'additive');
  expect([factors, [...adjusted]]).toEqual([near(pattern), near(x.map((_, t) => 50 + 2 * t))]);
  expect(() => seasonallyAdjusted('x', x.subarray(0, 7), 4, 2, 'additive')).toThrow('two years');
  expect(() => seasonallyAdjusted('x', x, 1, 0, 'additive')).toThrow('annual');
});

describe('years to quarters', () => {
  const z = Float64Array.from({ length: 23 }, (_, t) => 10 + t + 3 * Math.sin(t));
  const yearsOf = (v, conversion) =>
    Float64Array.from({ length: 5 }, (_, i) => {
      const sum = v.slice(1 + 4 * i, 5 + 4 * i).reduce((a, b) => a + b);
      return conversion === 'last' ? v[4 + 4 * i] : conversion === 'mean' ? sum / 4 : sum;
    });
  const problem = (x, conversion = 'sum') => ({
    name: 'x',
    x,
    conversion,
    parts: 4,
    length: 23,
    offset: 1,
    indicators: [z],
  });

  it('agree with the years, by either method', () => {
    const years = fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 5, maxLength: 5 });
    const property = fc.property(years, fc.constantFrom('sum', 'mean', 'last'), (x, conversion) => {
      const given = problem(Float64Array.from(x), conversion);
      for (const v of [denton(given), chowLin(given).values]) expect([...yearsOf(v, conversion)]).toEqual(near(x, 6));
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it('by Denton are the solution of its constrained problem', () => {
    const x = Float64Array.of(50, 90, 80, 130, 120);
    const ratios = differences(23).mmul(Matrix.diag(Array.from(z, (value) => 1 / value)));
    const system = Matrix.zeros(28, 28).setSubMatrix(ratios.transpose().mmul(ratios), 0, 0);
    for (let t = 0; t < 20; t++) system.set(23 + (t >> 2), t + 1, 1).set(t + 1, 23 + (t >> 2), 1);
    const direct = solve(system, Matrix.columnVector([...new Array(23).fill(0), ...x])).to1DArray();
    expect([...denton(problem(x))]).toEqual(near(direct.slice(0, 23)));
  });

  it('by Chow-Lin recover an exact relation, beyond the years too', () => {
    const v = z.map((value) => 7 + 2 * value);
    const { values, coefficients } = chowLin(problem(yearsOf(v, 'sum')), 0.6);
    expect([coefficients, [...values]]).toEqual([near([7, 2]), near(v)]);
  });
});

describe('tests', () => {
  it('have MacKinnon’s critical values', () => {
    const known = [
      [-1.94, 'none', 1],
      [-2.86, 'constant', 1],
      [-3.41, 'trend', 1],
      [-3.34, 'constant', 2],
      [-4.12, 'trend', 3],
    ];
    expect(known.map((one) => mackinnonP(...one))).toEqual(
      near(
        known.map(() => 0.05),
        2,
      ),
    );
    expect([mackinnonP(-30, 'constant', 1), mackinnonP(3, 'constant', 1)]).toEqual([0, 1]);
  });

  it('reject a true null about one time in twenty, and a false one nearly always', () => {
    const random = createRandom(2);
    const draw = (rho) => autoregression(random, 150, rho);
    const share = (test) => Array.from({ length: 200 }, test).filter(({ pValue }) => pValue < 0.05).length / 200;
    const choice = { lags: 'sc', maxLags: 3 };
    const pair = (rho) =>
      ((x) =>
        series(
          draw(rho).map((gap, t) => gap + x[t]),
          x,
        ))(draw(1));
    for (const test of [
      () => adf(series(draw(1)), 'trend', choice),
      () => kpss(series(draw(0)), 'constant'),
      () => engleGranger(pair(1), 'constant', choice),
    ])
      expect(Math.abs(share(test) - 0.055)).toBeLessThan(0.04);
    for (const test of [
      () => adf(series(draw(0.5)), 'trend', choice),
      () => kpss(series(draw(1)), 'constant'),
      () => engleGranger(pair(0.5), 'constant', choice),
    ])
      expect(share(test)).toBeGreaterThan(0.85);
  });

  it('give the figures that can be worked by hand', () => {
    const x = series(Float64Array.of(1, -1, 1, -1));
    expect(kpss(x, 'constant', 0).statistic).toBeCloseTo(2 / 16);
    expect(correlogram(x, 2)).toMatchObject({
      autocorrelation: near([-0.75, 0.5]),
      partial: near([-0.75, -1 / 7]),
      ljungBox: near([4.5, 7.5]),
    });
    // Δx = (1, −2, 1) on x(−1) = (1, 2, 0): the slope is −3/5, and 4.2 of the squares are left.
    expect(adf(series(Float64Array.of(1, 2, 0, 1)), 'none', { lags: 0 }).statistic).toBeCloseTo(
      -0.6 / Math.sqrt(4.2 / 2 / 5),
    );
  });

  it('refuse a straight line, and a series too short for its lags', () => {
    const line = series(Float64Array.from({ length: 30 }, (_, t) => t));
    expect(() => adf(line, 'trend', { lags: 'aic' })).toThrow('exact rule');
    expect(() => adf(line, 'constant', { lags: 14 })).toThrow('too few observations');
  });
});
