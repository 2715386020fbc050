import { expect, test } from 'vitest';
import { projectEts } from '../../../core/estimation/system/fill/ets';

test('exponential smoothing carries on a trend that fades by a tenth each period', () => {
  const level = (t) => 100 - 50 * 0.9 ** t;
  const { path, method } = projectEts(
    Float64Array.from({ length: 20 }, (_, t) => level(t)),
    5,
  );
  expect(method).toContain('damped');
  expect([...path]).toEqual([20, 21, 22, 23, 24].map((t) => expect.closeTo(level(t), 2)));
});
