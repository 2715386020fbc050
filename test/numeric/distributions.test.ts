import { expect, test } from 'vitest';
import { chiSquareTail, fisherTail, normalCdf, studentTwoSided } from '../../core/numeric/distributions';
import { createRandom } from '../../core/numeric/random';
import { mean, quantileOfSorted, sampleVariance } from '../../core/numeric/summary';

test('tails match their closed forms, far out too', () => {
  expect(chiSquareTail(200, 2) / Math.exp(-100)).toBeCloseTo(1, 10);
  expect(studentTwoSided(1, 1)).toBeCloseTo(0.5, 14);
  expect(fisherTail(4, 1, 9)).toBeCloseTo(studentTwoSided(2, 9), 14);
  expect(normalCdf(1.959963984540054)).toBeCloseTo(0.975, 14);
});

test('a seed and a stream fix the draws, and first draws of streams are standard normal', () => {
  expect(createRandom(7, 3).uniform()).toBe(createRandom(7, 3).uniform());
  const draws = Float64Array.from({ length: 20_000 }, (_, stream) => createRandom(1, stream).normal());
  expect(Math.abs(mean(draws))).toBeLessThan(0.03);
  expect(sampleVariance(draws)).toBeCloseTo(1, 1);
  expect(quantileOfSorted(draws.sort(), 0.975)).toBeCloseTo(1.96, 1);
});
