import { expect, test } from 'vitest';
import { continued } from '../../../core/estimation/linking/continue-series';

test.each([
  ['a count', [1, 2, 3], undefined, [0, 1, 2, 3, 4, 5]],
  ['a season', [0, 1, 0, 0, 0, 1, 0, 0], undefined, [0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1]],
  ['a step', [0, 0, 1], 'step:2003', [0, 0, 0, 1, 1, 1]],
  ['an outlier', [0, 0, 1], 'impulse:2003', [0, 0, 0, 1, 0, 0]],
  ['a trend from the last period', [0, 0, 1], 'trend:2003', [0, 0, 0, 1, 2, 3]],
  ['a trend from the second period', [0, 1, 2], 'trend:2002', [0, 0, 1, 2, 3, 4]],
])('%s is carried beyond its data', (_, values, term, expected) =>
  expect([...continued(Float64Array.from([NaN, ...values, NaN, NaN]), term)]).toEqual(expected),
);
