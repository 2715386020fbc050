import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rootsWithin } from '../../core/numeric/lag-polynomial';
import { minimiseQuasiNewton } from '../../core/numeric/quasi-newton';

test("finds the bottom of Rosenbrock's valley", () => {
  const { point } = minimiseQuasiNewton(([x, y]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2, [-1.2, 1]);
  for (const coordinate of point) expect(coordinate).toBeCloseTo(1, 4);
});

test("stays inside the objective's domain", () => {
  expect(minimiseQuasiNewton(([x]) => 50 * x - Math.log(x), [3]).point[0]).toBeCloseTo(0.02, 6);
});

test('a lag polynomial made from known roots has them within any larger radius, and no smaller one', () => {
  fc.assert(
    fc.property(fc.integer({ min: -150, max: 150 }), fc.integer({ min: 10, max: 150 }), fc.nat(314), (a, b, c) => {
      const [real, modulus, angle] = [a / 100, b / 100, c / 100];
      const [sum, product] = [2 * modulus * Math.cos(angle), modulus ** 2];
      const coefficients = [sum + real, -product - real * sum, real * product];
      const largest = Math.max(Math.abs(real), modulus);
      return rootsWithin(coefficients, 1.02 * largest) && !rootsWithin(coefficients, 0.98 * largest);
    }),
    { seed: 1 },
  );
});
