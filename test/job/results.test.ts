import { expect, test } from 'vitest';
import { panelMaker, seriesMaker, seriesResult } from '../../core/job/results';

test.each([
  [['1999', '2000', '2001']],
  [['-1', '0.5', '1e+21']],
  [['2000Q1', '2000Q2', '2000Q3']],
  [['2000', '__proto__', 'Korea, "South"']],
])('series over %j keep their keys as data, and share nothing', (periods) => {
  const values = Float64Array.of(1.5, NaN, 3, 4, 5.5, Infinity);
  const make = seriesMaker(periods);
  const offsets = [0, 3, 1, 2];
  const made = offsets.map((offset) => make(values, offset));
  expect(made.map(Object.entries)).toEqual(
    offsets.map((offset) => Object.entries(seriesResult(periods, values.subarray(offset)))),
  );
});

test.each([[['1', '2']], [['__proto__', '007']]])('a panel of the units %j has a series for each', (units) => {
  const panel = panelMaker(units, ['2000', '2001'])(Float64Array.of(1, 2, NaN, 4));
  expect(Object.entries(panel)).toEqual([
    [units[0], { 2000: 1, 2001: 2 }],
    [units[1], { 2000: null, 2001: 4 }],
  ]);
});
