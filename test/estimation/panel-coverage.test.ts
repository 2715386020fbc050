/** @module-tag slow */
import { expect, test } from 'vitest';
import { coverageOf, designs } from './panel-coverage';

// The benchmarks run all the designs, those in which an estimator falls short among them.
test.each(['dynamic, 300 units by 6 waves', 'error type 1, 40 by 30', 'error type 5, 40 by 30', 'smooth factors'])(
  '%s: the parameters are recovered, and 95% intervals cover in 92 to 98% of 500 runs',
  (name) => {
    for (const { mean, truth, covered } of coverageOf(designs[name])) {
      expect(Math.abs(mean - truth)).toBeLessThan(0.008);
      expect(covered).toBeGreaterThanOrEqual(92);
      expect(covered).toBeLessThanOrEqual(98);
    }
  },
  120_000,
);
