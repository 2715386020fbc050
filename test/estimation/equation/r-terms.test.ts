import { expect, test } from 'vitest';
import { coefficientsIn } from '../../../core/estimation/equation/typed';
import { readSeries } from '../../../core/estimation/series/read-series';
import { mean, sampleVariance } from '../../../core/numeric/summary';
import { setupOf } from '../../../core/scenario/setup';
import { solveBaseline } from '../../../core/scenario/solve-scenario';
import { tableOf } from '../../support/tables';
import { estimate, someData } from './support';

const data = { ...someData(), regime: Array.from({ length: 60 }, (_, t) => ['peace', 'war', 'cold war'][t % 3]) };
const fit = (equation, more = {}, columns = data) =>
  estimate(
    {
      equation,
      coefficients: coefficientsIn({ equation, coefficients: [] }, ['year', ...Object.keys(columns)]),
      ...more,
    },
    columns,
  );
const values = ({ coefficients }) => Object.values(coefficients).map((one) => one.estimate);
const near = (result) => values(result).map((value) => expect.closeTo(value, 9));
const dummy = (test) => data.regime.map((level, t) => Number(test(level, 1981 + t)));

test('scale and offset are what one would write by hand', () => {
  const byHand = fit(`Y = a + b*(X - ${mean(data.X)})/${Math.sqrt(sampleVariance(data.X))} + 0.3*W`);
  const result = fit('Y = a + b*scale(X) + offset(0.3*W)');
  expect(values(result)).toEqual(near(byHand));
  expect(result.terms.b).toBe('scale(X)');
});

test('poly gives a coefficient for each orthonormal or raw power', () => {
  const byHand = fit('Y = a + b*X + d*X^2');
  expect(values(fit('Y = a + b*poly(X, 2, raw = TRUE)'))).toEqual(near(byHand));
  const result = fit('Y = a + poly(X, degree = 2)*b');
  expect(result.terms).toMatchObject({ b_1: 'poly(X, degree = 2)1', b_2: 'poly(X, degree = 2)2' });
  expect(result.ssr).toBeCloseTo(byHand.ssr, 9);
  expect(result.coefficients.a.estimate).toBeCloseTo(mean(data.Y), 9);
  expect(result.coefficients.b_2.stdError).toBeCloseTo(result.sigma, 9);
  expect(fit('Y = a + b*X', { instruments: ['1', 'poly(Z, 2)'] }).sigma).toBeCloseTo(
    fit('Y = a + b*X', { instruments: ['1', 'Z', 'Z^2'] }).sigma,
    9,
  );
});

test('relevel, %in% and a comparison with a text give dummies', () => {
  const columns = {
    ...data,
    COLD: dummy((level) => level === 'cold war'),
    CALM: dummy((level) => level === 'peace'),
    TENSE: dummy((level) => level !== 'peace'),
    CRISIS: dummy((_, year) => [1990, 2008, 2009, 2010].includes(year)),
  };
  const result = fit('Y = a + b*relevel(regime, ref = "war")');
  expect(Object.keys(result.coefficients)).toEqual(['a', 'b_cold_war', 'b_peace']);
  expect(values(result)).toEqual(near(fit('Y = a + b*COLD + d*CALM', {}, columns)));
  const byHand = near(fit('Y = a + b*TENSE + d*CRISIS', {}, columns));
  expect(values(fit('Y = a + b*(regime %in% c("war", "cold war")) + d*year %in% c(1990, 2008:2010)'))).toEqual(byHand);
  expect(values(fit('Y = a + b*(regime != "peace") + d*CRISIS', {}, columns))).toEqual(byHand);
});

test('the model is in its own language, follows its series, and gives the data', () => {
  const result = fit('scale(Y) = a + b*poly(X, 2) + d*factor(regime) + e*(year %in% 2008:2009)');
  expect(result.outcome).toBe('scale(Y)');
  expect(result.blocks()[0].type).toBe('equation');
  const { model } = result.asModel();
  expect([...model.data.columns.keys()]).toEqual(['Y', 'X', 'REGIME_IS_PEACE', 'REGIME_IS_WAR', 'Y_A']);
  const { frame } = solveBaseline(setupOf(model), 'baseline', () => {});
  expect([...frame.columns.get('Y')]).toEqual(data.Y.map((value) => expect.closeTo(value, 9)));
});

test('a series may still be called SCALE, and the tools for series take the terms too', () => {
  const columns = { Y: data.Y, SCALE: data.X };
  expect(fit('Y = a + b*SCALE(-1) + d*scale(SCALE)', {}, columns).observations).toBe(59);
  const table = tableOf({ year: [2001, 2002, 2003], x: [1, 2, 3] });
  expect(readSeries(table, ['scale(x)', 'x %in% c(1, 3)']).columns.map((one) => [...one])).toEqual([
    [-1, 0, 1],
    [1, 0, 1],
  ]);
});

test('a column goes by its heading in the result', () => {
  const equation = 'REAL_WAGE = a + b*REAL_WAGE(-1) + d*X';
  const result = estimate({ equation, coefficients: ['a', 'b', 'd'] }, { 'Real wage': data.Y, X: data.X });
  expect([result.outcome, result.terms.b, result.longRun.outcome]).toEqual(['Real wage', 'Real wage(-1)', 'Real wage']);
});

test.each([
  ['Y = a + poly(X, 2)', 'as in b*poly(X, 2)'],
  ['Y = a + b*poly(X, 11)', 'a degree from 1 to 10'],
  ['Y = a + b*relevel(regime, ref = "truce")', 'does not hold "truce"'],
  ['Y = a + b*(regime %in% c("wars"))', 'does not hold "wars"'],
  ['Y = a + b*(X %in% W)', 'list the values'],
  ['Y = a + b*scale(X, 3)', 'For other numbers'],
])('%s is refused', (equation, words) => {
  expect(() => estimate({ equation, coefficients: ['a', 'b'] }, data)).toThrow(words);
});
