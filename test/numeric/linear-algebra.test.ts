import fc from 'fast-check';
import { EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { brentMinimum } from '../../core/numeric/brent';
import { cholesky, inverseWith, solveWith } from '../../core/numeric/cholesky';
import { gram, matrixOf, times, timesTransposed, transposed } from '../../core/numeric/matrix';
import { createRandom } from '../../core/numeric/random';
import { chooseSmoothing, splineSmoother } from '../../core/numeric/smoothing-spline';
import { subspaceTracker, symmetricEigen } from '../../core/numeric/symmetric-eigen';

const noise = (rows, columns, seed) => matrixOf(rows, columns, createRandom(seed).normal);
const library = (a) => Matrix.from1DArray(a.rows, a.columns, a.values);
const identity = (size) => matrixOf(size, size, (i, j) => Number(i === j));
const distance = (a, b) => Math.max(...Array.from(a, (value, i) => Math.abs(value - b[i])));
const size = fc.integer({ min: 1, max: 14 });
const holds = (property) => fc.assert(property, { seed: 1, numRuns: 60 });

test('products agree with ml-matrix at every size of edge', () => {
  holds(
    fc.property(size, size, size, (m, k, n) => {
      const [a, b] = [noise(m, k, 1), noise(k, n, 2)];
      expect(distance(times(a, b).values, library(a).mmul(library(b)).to1DArray())).toBeLessThan(1e-12);
      expect(gram(a)).toEqual(timesTransposed(a, a));
    }),
  );
});

describe('cholesky', () => {
  test('inverts', () => {
    const a = gram(noise(6, 20, 3));
    expect(distance(inverseWith(cholesky(a)).values, inverse(library(a)).to1DArray())).toBeLessThan(1e-12);
  });

  test('names a dependent variable and solves without it', () => {
    const factor = cholesky(gram({ rows: 3, columns: 2, values: Float64Array.of(1, 0, 2, 0, 0, 1) }));
    expect(factor.dependent).toEqual([1]);
    expect([...solveWith(factor, [3, 6, 5])]).toEqual([3, 0, 5]);
  });
});

describe('symmetricEigen', () => {
  function expectDecomposition(a) {
    const { values, vectors } = symmetricEigen(a);
    const v = vectors(a.rows);
    const wanted = new EigenvalueDecomposition(library(a), { assumeSymmetric: true }).realEigenvalues.reverse();
    const tolerance = 1e-11 * (Math.abs(wanted[0]) || 1);
    const stretched = v.values.map((entry, i) => entry * values[Math.floor(i / a.rows)]);
    expect(distance(values, wanted)).toBeLessThan(tolerance);
    expect(distance(times(v, a).values, stretched)).toBeLessThan(tolerance);
    expect(distance(gram(v).values, identity(a.rows).values)).toBeLessThan(1e-10);
  }

  test('decomposes matrices of any rank and scale', () => {
    holds(
      fc.property(size, size, fc.integer({ min: -40, max: 40 }), (n, rank, power) => {
        const a = gram(noise(n, rank, n + rank));
        expectDecomposition({ ...a, values: a.values.map((entry) => entry * 10 ** power) });
      }),
    );
  });

  test('separates repeated eigenvalues', () => {
    for (const entry of [() => 0, () => 1, (i, j) => Number(i === j), (i, j) => Number(i % 3 === j % 3)]) {
      expectDecomposition(matrixOf(9, 9, entry));
    }
  });

  test.each([2, 5])('tracks the span of %d eigenvectors through a run of matrices', (count) => {
    const strong = times(noise(80, 2, 4), noise(2, 90, 5));
    const track = subspaceTracker(count);
    const projection = (basis) => gram(transposed(basis)).values;
    for (const seed of [6, 7, 8]) {
      const blur = noise(80, 90, seed).values;
      const a = gram({ ...strong, values: strong.values.map((entry, i) => entry + blur[i]) });
      expect(distance(projection(symmetricEigen(a).vectors(count)), projection(track(() => a)))).toBeLessThan(1e-9);
    }
  });
});

test("Brent's method finds inner minima and those at an end", () => {
  expect(brentMinimum(Math.cos, { from: 0, to: 6, tolerance: 1e-9 })).toBeCloseTo(Math.PI, 6);
  expect(brentMinimum((x) => Math.abs(x - 1), { from: 0, to: 6, tolerance: 1e-9 })).toBeCloseTo(1, 6);
  expect(brentMinimum(Math.exp, { from: 2, to: 6, tolerance: 1e-9 })).toBeCloseTo(2, 6);
});

describe('the smoothing spline', () => {
  test.each([0, 1e-6, 0.002, 5])("is (I + κD'R⁻¹D)⁻¹ at κ = %d", (kappa) => {
    const [points, h] = [11, 0.1];
    const d = library(matrixOf(points - 2, points, (i, j) => ([1, -2, 1][j - i] ?? 0) / h));
    const r = library(matrixOf(points - 2, points - 2, (i, j) => [(2 * h) / 3, h / 6][Math.abs(i - j)] ?? 0));
    const s = inverse(d.transpose().mmul(inverse(r)).mmul(d).mul(kappa).add(Matrix.eye(points)));
    const smoother = splineSmoother(points, kappa);
    expect(distance(smoother.smooth(identity(points)).values, s.to1DArray())).toBeLessThan(1e-9);
    expect(distance(smoother.roughDiagonal(), Matrix.eye(points).sub(s).diag())).toBeLessThan(1e-9);
  });

  test.each(['CV', 'GCV'])('recovers a curve from noise by %s', (rule) => {
    const random = createRandom(8);
    const curve = matrixOf(20, 60, (i, t) => Math.sin(t / 6 + i));
    const seen = { ...curve, values: curve.values.map((value) => value + 0.1 * random.normal()) };
    const smoothed = splineSmoother(60, chooseSmoothing(seen, rule)).smooth(seen);
    const error = (a) => Math.hypot(...a.values.map((value, i) => value - curve.values[i]));
    expect(error(smoothed)).toBeLessThan(0.55 * error(seen));
  });
});
