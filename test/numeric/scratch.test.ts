import { expect, test } from 'vitest';
import { reusingScratch, scratchVector } from '../../core/numeric/scratch';

test('a vector starts as zeros and shares no entry, also where its block is used again', () => {
  const outer = scratchVector(5).fill(1);
  for (const count of [3, 400, 3]) {
    reusingScratch(() => {
      const vectors = Array.from({ length: count }, () => scratchVector(1000));
      expect(vectors.some((vector) => vector.some(Boolean))).toBe(false);
      vectors.forEach((vector, i) => vector.fill(i + 1));
      reusingScratch(() => scratchVector(1000).fill(-1));
      expect(vectors.every((vector, i) => vector[0] === i + 1 && vector[999] === i + 1)).toBe(true);
    });
  }
  expect([...outer, ...scratchVector(1)]).toEqual([1, 1, 1, 1, 1, 0]);
});
