import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boundedLeastSquares } from '../../core/numeric/bounded-least-squares';
import { addScaled, dot } from '../../core/numeric/matrix';
import { createRandom } from '../../core/numeric/random';

test('a bound on one unknown moves the other, which clipping would not', () => {
  // (x + y − 4)² + (y − 1)² is least at (3, 1), and at (2, 1.5) when x ≤ 2.
  const columns = [Float64Array.of(1, 0), Float64Array.of(1, 1)];
  const x = boundedLeastSquares(columns, Float64Array.of(-4, -1), { lower: [-9, -9], upper: [2, Infinity] });
  expect(x).toEqual([2, expect.closeTo(1.5, 10)]);
});

test('an unknown without effect stays, and two that do the same share the work', () => {
  const columns = [Float64Array.of(0), Float64Array.of(1), Float64Array.of(1)];
  const bounds = { lower: Array(3).fill(-Infinity), upper: Array(3).fill(Infinity) };
  expect(boundedLeastSquares(columns, Float64Array.of(-4), bounds)).toEqual([
    0,
    expect.closeTo(2, 6),
    expect.closeTo(2, 6),
  ]);
});

test('the answer meets the Karush-Kuhn-Tucker conditions, whatever the units', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1e6 }), fc.integer({ min: 1, max: 9 }), (seed, count) => {
      const random = createRandom(seed);
      const vector = (size) => Float64Array.from({ length: 8 }, () => size * random.normal());
      const sizes = Array.from({ length: count }, () => 10 ** (random.below(13) - 6));
      const [columns, errors] = [sizes.map(vector), vector(3)];
      const side = (sign) => sizes.map((size) => (sign * [0, 0.3, 2, Infinity][random.below(4)]) / size);
      const [lower, upper] = [side(-1), side(1)];
      const x = boundedLeastSquares(columns, errors, { lower, upper });

      x.forEach((amount, j) => addScaled(errors, amount, columns[j]));
      x.forEach((amount, j) => {
        const slope = dot(columns[j], errors) / sizes[j];
        expect(amount >= lower[j] && amount <= upper[j]).toBe(true);
        if (amount > lower[j]) expect(slope).toBeLessThan(1e-6);
        if (amount < upper[j]) expect(slope).toBeGreaterThan(-1e-6);
      });
    }),
    { seed: 1, numRuns: 150 },
  );
});
