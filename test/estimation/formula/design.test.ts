import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Refusal } from '../../../core/common/refusal';
import { indexOfRows, indexPanel, indexSeries, unevenSpacing } from '../../../core/data/panel-index';
import { buildDesign, buildVariable } from '../../../core/estimation/formula/design';
import { parseRSyntax, printRSyntax, quoteName } from '../../../core/expression/r-syntax';
import { tableOf } from '../../support/tables';

// Rows are out of order, and B has no row for 2002.
const table = tableOf({
  unit: ['B', 'A', 'A', 'B', 'A', 'B', 'A'],
  year: [2003, 2002, 2001, 2001, 2003, 2004, 2004],
  y: [30, 2, 1, 10, 4, 50, 8],
  x: [3, 1, 0, 2, 2, 5, 4],
  'real GDP': [1, 2, 3, 4, 5, 6, 7],
  g: ['n', 'S', 'n', 'w', 'S', 'w', 'n'],
  h: ['p', 'q', 'p', 'q', 'p', 'q', 'p'],
});
const index = indexPanel(table, ['unit', 'year']);
const design = (formula, options) => buildDesign(table, formula, index, options);
const names = (formula, options) => design(formula, options).columns.map(({ name }) => name);
const values = (text) => [...buildVariable(table, text, index, 'variable').values];

describe('terms are named and ordered as by model.matrix in R', () => {
  test.each([
    ['y ~ I(100*x)+log( y / 2 )+I(x**2) + I(-x + 100000)', ['I(100 * x)', 'log(y/2)', 'I(x^2)', 'I(-x + 1e+05)']],
    ['y ~ x + `real GDP` + `x` - x', ['`real GDP`']],
    ['y ~ x:h + g', ['gn', 'gw', 'x:hp', 'x:hq']],
    ['y ~ x*h', ['x', 'hq', 'x:hq']],
    ['y ~ g*h', ['gn', 'gw', 'hq', 'gn:hq', 'gw:hq']],
    ['y ~ g + h - 1', ['gS', 'gn', 'gw', 'hq']],
    ['y ~ 0 + x + h', ['x', 'hp', 'hq']],
    ['y ~ h/x', ['hq', 'hp:x', 'hq:x']],
    ['y ~ (x + year + h)^2 - x:h', ['x', 'year', 'hq', 'x:year', 'year:hq']],
    ['y ~ factor(year) + I(x > 1)', ['factor(year)2002', 'factor(year)2003', 'factor(year)2004', 'I(x > 1)TRUE']],
    ['log(y) ~ . - g', ['x', '`real GDP`', 'hq']],
    ['y ~ lag(x, k=2) + diff(log(y))', ['lag(x, k = 2)', 'diff(log(y))']],
    ['y ~ 1', []],
  ])('%s', (formula, expected) => expect(names(formula)).toEqual(expected));
});

test('the intercept can be removed, put back or ignored', () => {
  const formulas = ['y ~ x', 'y ~ x - 1', 'y ~ -1 + x', 'y ~ x + 0', 'y ~ x - 1 + 1'];
  expect(formulas.map((formula) => design(formula).intercept)).toEqual([true, false, false, false, true]);
  expect(names('y ~ h - 1', { ignoreIntercept: true })).toEqual(['hq']);
});

test('lags and differences stay within a unit and do not jump a gap', () => {
  expect(values('lag(y)')).toEqual([NaN, 1, NaN, NaN, 2, 30, 4]);
  expect(values('diff(y, 2)')).toEqual([20, NaN, NaN, NaN, 3, NaN, 6]);
  expect(values('diff(diff(y))')).toEqual(values('diff(y, differences = 2)'));
  expect(values('lead(y)')).toEqual([50, 4, 2, NaN, 8, NaN, NaN]);
  expect(design('diff(y) ~ lag(diff(x), 2)').longestLag).toBe(3);
});

test('arithmetic binds as in R, and a condition guards a logarithm', () => {
  expect(values('-x^2 + 2^-1 * 2^3^0')[0]).toBe(-8);
  expect(values('ifelse(x > 0, log(x, 2), -1)').slice(1, 4)).toEqual([0, -1, 1]);
  expect(values('g == "n" & !(x > 3) | Y == 50')).toEqual([1, 0, 1, 0, 0, 1, 0]);
  expect([...design('y ~ x:h').columns[1].values]).toEqual([0, 1, 0, 2, 0, 5, 0]);
});

test('what R reads otherwise than most people mean is warned of', () => {
  expect(design('y ~ x^2').warnings[0]).toContain('I(x^2)');
  expect(design('y ~ x/year').warnings[0]).toContain('I(x/year)');
  expect(design('y ~ x + y')).toMatchObject({ columns: [{ name: 'x' }], warnings: [expect.stringContaining('left')] });
});

test.each([
  ['y ~ x - z', /no column "z"/],
  ['g ~ x', /"g" holds text/],
  ['y ~ log(g)', /"g" holds text/],
  ['y ~ log(x)', /log\(x\) takes the logarithm of 0 for A in 2001/],
  ['y ~ I(1/x)', /infinite.*A in 2001/],
  ['y ~ real GDP', /backquotes/],
  ['y ~ x * 2', /I\(x \* 2\)/],
  ['y ~ spline(x, 2)', /spline\(\) is unknown/],
  ['y ~ lag(x, 0.5)', /whole number/],
  ['y + x', /like y ~ x1/],
  [`y ~ ${'('.repeat(500)}x${')'.repeat(500)}`, /nested deeper/],
  [`y ~ ${'diff('.repeat(40)}x${')'.repeat(40)}`, /too many differences/],
  [`y ~ ${Array.from({ length: 30 }, (_, i) => `x${i}`).join('*')}`, /more terms/],
])('refusal %#', (formula, message) => expect(() => design(formula)).toThrow(message));

test('a text column with a single level is refused', () => {
  const single = tableOf({ y: [1, 2], g: ['a', 'a'] });
  expect(() => buildDesign(single, 'y ~ g', indexSeries(single))).toThrow(/g has the single level/);
});

test('any jumble of parts gives a design or a refusal, and prints back as itself', () => {
  const parts = [...'xyg.+-*/^:(),~=`"!&|<10 ', 'log(', 'lag(', 'diff(', 'I(', 'factor(', '==', '%in%'];
  const jumble = fc.array(fc.constantFrom(...parts), { maxLength: 9 }).map((chosen) => `y ~ ${chosen.join(' ')}`);
  const check = (text) => {
    try {
      const syntax = parseRSyntax(text);
      expect(printRSyntax(parseRSyntax(printRSyntax(syntax)))).toBe(printRSyntax(syntax));
      design(text);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  };
  fc.assert(fc.property(jumble, check), { seed: 1, numRuns: 3000 });
});

test('any name survives quoting', () => {
  const survives = (name) => parseRSyntax(quoteName(name)).name === name;
  fc.assert(fc.property(fc.string({ minLength: 1, unit: 'grapheme' }), survives), { seed: 1 });
  fc.assert(fc.property(fc.string({ minLength: 1 }), survives), { seed: 1 });
});

describe('the panel index', () => {
  test('orders units by name or by appearance, and narrows to some rows', () => {
    expect(index).toMatchObject({ units: ['A', 'B'], periods: ['2001', '2002', '2003', '2004'] });
    expect([...index.order]).toEqual([2, 1, 4, 6, 3, 0, 5]);
    expect(indexPanel(table, ['unit', 'year'], 'appearance').units).toEqual(['B', 'A']);
    expect(indexOfRows(index, [5, 2], 'appearance')).toMatchObject({ units: ['B', 'A'], periods: ['2001', '2004'] });
  });

  test('refuses duplicates and blanks, and warns of uneven periods', () => {
    expect(() => indexPanel(table, ['h', 'year'])).toThrow(/duplicate rows for p in 2003/);
    expect(() => indexPanel(tableOf({ u: ['a', null], t: [1, 2] }), ['u', 't'])).toThrow(/row 2 has a blank unit/);
    expect(unevenSpacing(['1990', '1995', '2000'])).toEqual([]);
    expect(unevenSpacing(['2000Q3', '2000Q4', '2001Q2'])[0]).toContain('2001Q2');
  });
});
