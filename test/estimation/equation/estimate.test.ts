import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { fisherTail } from '../../../core/numeric/distributions';
import { errorCorrectionData, estimate, someData } from './support';

const data = someData();
const { Y, X, W, Z, V } = data;
const n = Y.length;
const ones = Y.map(() => 1);
const linear = { equation: 'Y = a + b*X + c*W', coefficients: ['a', 'b', 'c'] };
const estimates = ({ coefficients }) => Object.values(coefficients).map((one) => one.estimate);
const errors = ({ coefficients }) => Object.values(coefficients).map((one) => one.stdError);
const near = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
const squares = (values) => values.reduce((sum, value) => sum + value * value, 0);

/** The textbook's formulas, with the inverses spelt out. */
function byHand(y, columns, instruments = columns) {
  const [x, z] = [columns, instruments].map((list) => new Matrix(list).transpose());
  const h = z.mmul(inverse(z.transpose().mmul(z))).mmul(z.transpose().mmul(x));
  const bread = inverse(h.transpose().mmul(h));
  const b = bread.mmul(h.transpose()).mmul(Matrix.columnVector(y));
  const e = Matrix.columnVector(y).sub(x.mmul(b)).getColumn(0);
  const s2 = squares(e) / (y.length - columns.length);
  return { b: b.getColumn(0), e, h, bread, rss: squares(e), errors: bread.diag().map((v) => Math.sqrt(s2 * v)) };
}

describe('a linear equation', () => {
  const plain = byHand(Y, [ones, X, W]);

  test('is least squares, with the usual statistics', () => {
    const result = estimate(linear, data);
    expect([estimates(result), errors(result)]).toEqual([near(plain.b), near(plain.errors)]);
    expect(result.logLikelihood).toBeCloseTo((-n / 2) * (1 + Math.log((2 * Math.PI * plain.rss) / n)), 9);
    expect(result.durbinWatson).toBeCloseTo(squares(plain.e.slice(1).map((e, t) => e - plain.e[t])) / plain.rss, 9);
    expect(result.terms).toEqual({ a: '(Intercept)', b: 'X', c: 'W' });
  });

  test.each([0, 3])('has Newey-West errors at bandwidth %i', (bandwidth) => {
    const scores = plain.h.clone().mulColumnVector(plain.e);
    const weights = new Matrix(Y.map((_, s) => Y.map((_, t) => Math.max(0, 1 - Math.abs(s - t) / (bandwidth + 1)))));
    const sandwich = plain.bread.mmul(scores.transpose()).mmul(weights).mmul(scores).mmul(plain.bread);
    expect(errors(estimate({ ...linear, covariance: 'neweyWest', bandwidth }, data))).toEqual(
      near(sandwich.diag().map(Math.sqrt)),
    );
  });

  test('has the tests of the auxiliary regressions', () => {
    const { diagnostics } = estimate({ ...linear, testLags: 1, breakAt: '2011' }, data);
    const adding = (...more) => byHand(plain.e, [ones, X, W, ...more]).rss;
    const fitted = Y.map((y, t) => y - plain.e[t]);
    const reset = adding(...[2, 3].map((power) => fitted.map((value) => value ** power)));
    const halves = [[0, 30], [30]].map(
      (cut) =>
        byHand(
          Y.slice(...cut),
          [ones, X, W].map((x) => x.slice(...cut)),
        ).rss,
    );
    const chow = (plain.rss - halves[0] - halves[1]) / 3 / ((halves[0] + halves[1]) / (n - 6));
    const e2 = plain.e.map((e) => e * e);
    const [arch, flat] = [[ones.slice(1), e2.slice(0, -1)], [ones.slice(1)]].map((x) => byHand(e2.slice(1), x).rss);
    expect(diagnostics.autocorrelation.statistic).toBeCloseTo(
      n * (1 - adding([0, ...plain.e.slice(0, -1)]) / plain.rss),
      7,
    );
    expect(diagnostics.arch.statistic).toBeCloseTo((n - 1) * (1 - arch / flat), 7);
    expect(diagnostics.reset.statistic).toBeCloseTo((plain.rss - reset) / 2 / (reset / (n - 5)), 5);
    expect(diagnostics.chow).toEqual({
      statistic: expect.closeTo(chow, 8),
      df: [3, n - 6],
      pValue: expect.closeTo(fisherTail(chow, 3, n - 6), 8),
    });
  });

  test('with instruments is two-stage least squares, with its own tests', () => {
    const result = estimate({ ...linear, instruments: ['1', 'W', 'Z', 'V'] }, data);
    const all = [ones, W, Z, V];
    const twoStage = byHand(Y, [ones, X, W], all);
    expect([estimates(result), errors(result)]).toEqual([near(twoStage.b), near(twoStage.errors)]);
    expect(result.diagnostics.sargan.statistic).toBeCloseTo(n * (1 - byHand(twoStage.e, all).rss / twoStage.rss), 8);
    const [without, within] = [byHand(X, [ones, W]).rss, byHand(X, all).rss];
    expect(Object.keys(result.firstStage)).toEqual(['b']);
    expect(result.firstStage.b.statistic).toBeCloseTo((without - within) / 2 / (within / (n - 4)), 7);
    expect(result.diagnostics).toMatchObject({ autocorrelation: null, reset: null });
  });

  test('under a restriction is the regression with it substituted in', () => {
    const result = estimate({ ...linear, restrictions: ['b - c = 1'] }, data);
    const restricted = byHand(
      Y.map((y, t) => y + W[t]),
      [ones, X.map((x, t) => x + W[t])],
    );
    expect(estimates(result)).toEqual(near([...restricted.b, restricted.b[1] - 1]));
    expect(errors(result)).toEqual(near([...restricted.errors, restricted.errors[1]]));
    expect(result.restrictionTest.statistic).toBeCloseTo((restricted.rss - plain.rss) / (plain.rss / (n - 3)), 7);
  });

  test('may have every coefficient fixed', () => {
    const result = estimate(
      { ...linear, restrictions: ['a = 1', 'b + c = 0.2', 'b - c = 0.8'], functions: { f: 'a*b' } },
      data,
    );
    expect(result.df).toBe(n);
    expect(result.coefficients.c).toEqual({
      estimate: expect.closeTo(-0.3, 12),
      stdError: 0,
      statistic: null,
      pValue: null,
    });
    expect(result.functions.f).toMatchObject({ estimate: expect.closeTo(0.5, 12), stdError: 0 });
  });

  test('puts a distributed lag on a polynomial', () => {
    const distributedLags = { b: { degree: 1, length: 4, zero: ['last'] } };
    const result = estimate({ equation: 'Y = a + b*X', coefficients: ['a', 'b'], distributedLags }, data);
    const { b } = byHand(Y.slice(3), [ones.slice(3), X.slice(3).map((x, t) => 3 * x + 2 * X[t + 2] + X[t + 1])]);
    expect(Object.keys(result.coefficients)).toEqual(['a', 'b', 'b(-1)', 'b(-2)', 'b(-3)']);
    expect(estimates(result)).toEqual(near([b[0], 3 * b[1], 2 * b[1], b[1], 0]));
  });

  test('gives each recursive estimate as the fit that ends there', () => {
    const { recursive } = estimate({ ...linear, recursiveFrom: '1982' }, data);
    const { estimate: value, stdError } = estimate({ ...linear, end: '2000' }, data).coefficients.b;
    expect([recursive.b.estimate[2000], recursive.b.stdError[2000]]).toEqual(near([value, stdError]));
    expect(recursive.b.estimate[1983]).toBeNull();
  });
});

describe('a nonlinear equation', () => {
  const ecm = {
    equation: 'DLOG(C) = a + b*DLOG(Y) + g*(LOG(C(-1)) - k*LOG(Y(-1)))',
    coefficients: ['a', 'b', 'g', 'k'],
    functions: { halfLife: 'LOG(0.5)/LOG(1 + g)' },
  };
  const open = {
    equation: 'DLOG(C) = a + b*DLOG(Y) + g*LOG(C(-1)/Y(-1)) + h*LOG(Y(-1))',
    coefficients: ['a', 'b', 'g', 'h'],
  };

  test('has the long run and the half-life of the same equation multiplied out', () => {
    const [nested, multiplied] = [ecm, open].map((job) => estimate(job, errorCorrectionData()));
    const { estimate: k, stdError } = nested.coefficients.k;
    expect(k).toBeCloseTo(0.9, 1);
    for (const { longRun, ssr } of [nested, multiplied]) {
      expect(ssr / nested.ssr).toBeCloseTo(1, 10);
      expect(longRun.coefficients).toEqual({
        'LOG(Y)': expect.objectContaining({ estimate: expect.closeTo(k, 7), stdError: expect.closeTo(stdError, 7) }),
      });
      expect(longRun.adjustment.estimate).toBeCloseTo(-nested.coefficients.g.estimate, 6);
      expect(longRun.halfLife).toBeCloseTo(nested.functions.halfLife.estimate, 5);
    }
  });

  test('has no long run in changes alone, and none to return to when it is explosive', () => {
    expect(
      estimate({ equation: 'DLOG(C) = a + b*DLOG(Y)', coefficients: ['a', 'b'] }, errorCorrectionData()).longRun,
    ).toBeUndefined();
    const explosive = estimate({ ...open, restrictions: ['g = 0.1'] }, errorCorrectionData());
    expect(explosive.longRun).toMatchObject({ stable: false, halfLife: null });
    expect(JSON.stringify(explosive.blocks())).toContain('does not return');
  });

  test('finds an exact curve from a poor start, past points without a value', () => {
    const T = Array.from({ length: 12 }, (_, t) => t);
    const job = { equation: 'Y = a*SQRT(b + T) + T^c', coefficients: { a: 40, b: 90, c: 2 } };
    expect(estimates(estimate(job, { Y: T.map((t) => 3 * Math.sqrt(0.5 + t) + t ** 1.3), T }))).toEqual(
      near([3, 0.5, 1.3], 6),
    );
  });

  test('with autoregressive errors is at the best ρ of a search', () => {
    const result = estimate({ ...linear, ar: [1] }, data);
    const at = (rho) => {
      const filtered = (x) => x.slice(1).map((value, t) => value - rho * x[t]);
      return byHand(filtered(Y), [ones, X, W].map(filtered));
    };
    const rho = result.coefficients.rho1.estimate;
    expect(estimates(result).slice(0, 3)).toEqual(near(at(rho).b, 7));
    for (const shift of [-1e-4, 1e-4]) expect(at(rho + shift).rss).toBeGreaterThan(result.ssr);
  });
});

describe('the sample', () => {
  const lagged = { equation: 'Y = a + D(b*X)', coefficients: ['a', 'b'] };

  test('lets lags reach before its start, and a model keep the later data', () => {
    const result = estimate({ ...lagged, start: '1990', end: '2009' }, data);
    expect(estimates(result)).toEqual(
      near(byHand(Y.slice(9, 29), [ones.slice(9, 29), X.slice(9, 29).map((x, t) => x - X[t + 8])]).b),
    );
    const { model } = result.asModel();
    expect([...model.data.columns.get('X')]).toEqual(X);
    expect(model.window).toEqual({ start: 9, end: 28 });
    expect(model.written.get('Y')).toMatch(/@COEFFICIENTS a = .*\n +@SAMPLE 1990 2009/);
  });

  test('names the periods that it loses', () => {
    const { warnings, observations } = estimate({ ...lagged, start: '1981' }, { ...data, X: X.with(19, NaN) });
    expect(observations).toBe(n - 3);
    expect(warnings.join(' ')).toMatch(/starts in 1982, not 1981.*2000 and 2001/);
  });
});

test.each([
  [{ equation: 'Y = a + b*X + c*(X + 1)' }, /c is not identified/],
  [{ equation: 'Y = a + b*X' }, /c is unused/],
  [{ equation: 'Y - c = a + b*X' }, /c is on the left side/],
  [{ equation: 'Y = a + b*X + c*Q' }, /Q is neither in the data/],
  [{ equation: 'Y = a + b*X + c*LOG(W)' }, /In 19\d\d the equation takes the logarithm of -/],
  [{ coefficients: ['a', 'b', 'c', 'B'] }, /named twice/],
  [{ restrictions: ['b*c = 1'] }, /"b\*c = 1" is not linear/],
  [{ restrictions: ['b = 1', '2*b = 2'] }, /"2\*b = 2" is redundant/],
  [{ restrictions: ['b = 1', 'b = 2'] }, /"b = 2" is contradictory/],
  [{ restrictions: ['X = 1'] }, /X is not a coefficient/],
  [{ instruments: ['1', 'Z'] }, /fewer instruments/],
  [{ instruments: ['1', 'Z', '2*Z + 1'] }, /2\*Z \+ 1 is linearly dependent/],
  [{ end: '1983' }, /degrees of freedom/],
  [{ start: '1990Q1' }, /not a period/],
  [{ breakAt: '2090' }, /outside the sample/],
  [{ equation: 'Y = a + EXP(b*X) + c*W', maxIterations: 1 }, /did not converge/],
])('%j is refused', (changes, message) => {
  expect(() => estimate({ ...linear, ...changes }, data)).toThrow(message);
});

test('the adjusted R² sets the variance of the errors against that of the left side', () => {
  const centre = Y.reduce((sum, y) => sum + y) / n;
  const variance = squares(Y.map((y) => y - centre)) / (n - 1);
  expect(estimate(linear, data).adjustedRSquared).toBeCloseTo(1 - byHand(Y, [ones, X, W]).rss / (n - 3) / variance, 12);
});

test('a fit between two trends is doubted, and one in changes is not', () => {
  const isDoubted = (equation) =>
    estimate({ equation, coefficients: ['a', 'b'] }, errorCorrectionData())
      .blocks()
      .some(({ id }) => id === 'spurious');
  expect(['C = a + b*@TREND', 'DLOG(C) = a + b*DLOG(Y)'].map(isDoubted)).toEqual([true, false]);
});
