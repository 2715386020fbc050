import { expect, test } from 'vitest';
import { piecesOf, withFreed } from '../../../core/estimation/equation/freed';
import { coefficientsIn, equationFor, formulaFor } from '../../../core/estimation/equation/typed';
import { specificationFor } from '../../../core/model/coefficients/specification';

const columns = ['cons', 'Real GDP', 'b1'];

test('what is picked becomes an equation, and is read back', () => {
  const formula = 'diff(log(cons)) ~ lag(log(`Real GDP`)) + I(b1^2)';
  const typed = equationFor(formula);
  expect(typed).toEqual({
    equation: 'DLOG(cons) = b0 + b2*LOG(REAL_GDP(-1)) + b3*b1**2',
    coefficients: ['b0', 'b2', 'b3'],
  });
  expect(formulaFor(typed, columns)).toBe(formula);
  expect(formulaFor({ equation: 'cons = a*b1**k', coefficients: ['a', 'k'] }, columns)).toBeUndefined();
});

test('a term keeps its coefficient when another goes, since restrictions name it', () => {
  const before = { equation: 'cons = a + m*b1 + n*cons(-1)', coefficients: ['a', 'm', 'n'] };
  expect(equationFor('cons ~ lag(cons)', before).equation).toBe('cons = a + n*cons(-1)');
  expect(equationFor('cons ~ log(b1) + lag(cons)', before).equation).toBe('cons = a + m*LOG(b1) + n*cons(-1)');
});

test('coefficients are the names that the data lack, and keep their starting values', () => {
  const found = (equation, coefficients = []) => coefficientsIn({ equation, coefficients }, ['C', 'y']);
  expect(found('DLOG(C) = alpha + b*DLOG(Y) + g*W(-1) + d*@TREND')).toEqual(['alpha', 'b', 'g', 'd']);
  expect(found('C = C(1) + c(2)*Y')).toEqual(['C(1)', 'C(2)']);
  expect(found('C = a*Y**k', { k: 0.5, gone: 1 })).toEqual({ a: null, k: 0.5 });
});

test('a number can be freed, but no lag, date, count or part of a name', () => {
  const equation = '100*DLOG(C2) = 0.123456*X1(-1) - 2.5E-3*MOVAVG(Y, 4) + 3*@DURING("1990 1991") + 0.123456*B1';
  const keys = piecesOf(equation).filter(({ key }) => key);
  expect(keys.map(({ text }) => text)).toEqual(['0.123456', '2.5E-3', '3', '0.123456']);
  expect(withFreed(specificationFor(equation), [keys[0].key, keys[1].key])).toMatchObject({
    equation: '100*DLOG(C2) = b2*X1(-1) - b3*MOVAVG(Y, 4) + 3*@DURING("1990 1991") + b2*B1',
    coefficients: { b2: 0.123456, b3: 0.0025 },
  });
});
