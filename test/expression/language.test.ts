import fc from 'fast-check';
import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { Refusal } from '../../core/common/refusal';
import { gradient } from '../../core/expression/derivative';
import { evaluate } from '../../core/expression/evaluate';
import { latexOf } from '../../core/export/maths/latex';
import { mathsOf } from '../../core/export/maths/typeset';
import { parseSides } from '../../core/expression/parse';
import { printExpression, termKey } from '../../core/expression/print';
import { expandTimeSeries, newExpansion } from '../../core/expression/time-series';
import { variable } from '../../core/expression/tree';
import { compileFunction } from '../../core/model/solve/compile/kernels';
import { createRandom } from '../../core/numeric/random';
import { expressions, termKeys, termValues } from './arbitrary';

const parseExpression = (text) => parseSides(`Y=${text}`).right;
const series = { A: [100, 104, 109, 115, 122], B: [2, 2.5, 3, 3.5, 4], D: [5, 6, 7, 8, 9], LOG: [1, 1, 1, 1, 7] };
const valueOf = (text) =>
  evaluate(
    expandTimeSeries(parseExpression(text), newExpansion(4)),
    (name, offset) => series[name]?.[4 + offset] ?? NaN,
  );
const reading = (values) => (name, offset) => values[termKeys.indexOf(termKey({ name, offset }))];

describe('values', () => {
  test.each([
    ['-B**2', -16],
    ['2**B**0.5', 4],
    ['b^-1 + a--B - -1 +-2', 125.25],
    ['A/B/2*.5e1 - 1.E-1', 76.15],
    ['(A > 0) + (B > 0) - (B > 4)', 2],
    ['3 <= B <= 3.75', 0],
    ['5 > B > 3', 1],
    ['LOG(+25) + SQRT(+4) + LOG', Math.log(25) + 9],
    ['A( - 1) + A(-0) + D(-1)', 245],
    ['DIFF(-1) + DLOG(+2) + PCT_GROWTH(3)', 0],
    ['2 × B − 1', 7],
    ['RECODE(B > 5, LOG(B - 5), 7)', 7],
    ['MAX(B, 3, 9) + MIN(B, 3) + SUM_EXCEL(1, 2, 3)', 18],
    ['LOGIT(0.1 + B/10) + LOGIT_INVERSE(-101)', 0],
    ['NORM.CDF(NORM.PPF(0.975)) + NORMCDF(7, 7, 2)', 1.475],
    ['LOGIT_INVERSE(LOGIT(0) + 3) + LOGIT_INVERSE(LOGIT(1) - 3)', 1],
    ['SUM_EXCEL(1, 2,)', 3],
    ['ASINH(SINH(-3))', -3],
    ['DLOG(A/B(-1))', Math.log(122 / 3.5) - Math.log(115 / 3)],
    ['D(A) + D(A, 0, 1) + DIFF(DIFF(A))', 15],
    ['PCT_GROWTH(MOVAVG(A, 2))', 100 * (237 / 224 - 1)],
    ['@PCY(A) + @MOVAV(B, 3) + @LOGIT(0) + @BETWEEN(B, 4, 5)', 27],
  ])('%s', (text, expected) => expect(valueOf(text)).toBeCloseTo(expected, 11));

  test.each([
    '1/(1/0)',
    '1/EXP(1000)',
    '1/10**400',
    'TANH(SINH(1000))',
    'EXP(LOG(0))',
    'MISSING > 0',
    'RECODE(MISSING, 1, 2)',
    'MIN(1/(B - 4), 1)',
  ])('%s is undefined, not hidden', (text) => expect(valueOf(text)).toBeNaN());

  test('EViews series become names', () => {
    const text = '@DURING("1980 2021")*@ELEM(x, "2010Q1") + @TREND';
    expect(printExpression(parseExpression(text))).toBe('DURING_1980_2021*X_VALUE_2010Q1 + EVIEWS_TREND');
  });
});

describe('refusals', () => {
  test.each([
    ['0.3*(Y + G', /never closed/, 5],
    ['A B', /operator is missing before "B"/, 3],
    ['A + ', /missing at the end/, 4],
    ['(A + B)(-1)', /lag applies to a name/, 8],
    ['gamma(A)', /GAMMA is an unknown function/, 1],
    ['1 + lognorm.cdf(A)', /LOGNORM.CDF is an unknown function/, 5],
    ['RECODE(A, 1)', /RECODE\(condition, a, b\)/, 1],
    ['A; B', /";"/, 2],
  ])('%s', (text, message, column) => {
    expect(() => parseExpression(text)).toThrow(
      expect.objectContaining({ message: expect.stringMatching(message), culprit: { column: 'Y='.length + column } }),
    );
  });

  test.each([
    ['brackets', `${'('.repeat(5000)}1${')'.repeat(5000)}`],
    ['signs', `${'-'.repeat(5000)}1`],
    ['factors', Array(5000).fill('A').join('*')],
    ['differences', `${'DIFF('.repeat(60)}A${')'.repeat(60)}`],
  ])('too many nested %s', (_, text) => expect(() => valueOf(text)).toThrow(Refusal));

  test('a very long sum is fine', () => expect(valueOf(Array(10_000).fill('B').join(' - '))).toBe(4 - 4 * 9999));

  test('any text parses or is refused', () => {
    const pieces = fc.constantFrom(...'A 1 . ( ) , - ** < = " @ LOG D @ELEM @DURING @BETWEEN MOVAVG'.split(' '));
    const parsesOrIsRefused = (parts) => {
      try {
        return !!expandTimeSeries(parseExpression(parts.join('')));
      } catch (error) {
        return error instanceof Refusal;
      }
    };
    fc.assert(fc.property(fc.array(pieces, { maxLength: 8 }), parsesOrIsRefused), { seed: 1, numRuns: 3000 });
  });
});

describe('any expression', () => {
  const forAll = (check) => fc.assert(fc.property(expressions, termValues, check), { seed: 2, numRuns: 400 });

  test('prints as text that parses back to it', () =>
    forAll((tree) => void expect(parseExpression(printExpression(tree))).toEqual(tree)));

  test('compiles to code with the interpreter’s value', () =>
    forAll((right, values) => {
      const compiled = compileFunction({ variable: 'Y', right, flags: [] }, termKeys.map(parseExpression));
      const expected = evaluate(right, reading(values));
      expect(compiled(Float64Array.from(values))).toBe(expected);
    }));

  test('has the slopes that differences give', () =>
    forAll((tree, values) => {
      const at = (step) => evaluate(tree, reading(values.with(0, values[0] + step)));
      const [left, right] = [(at(0) - at(-1e-6)) / 1e-6, (at(1e-6) - at(0)) / 1e-6];
      const slope = evaluate(
        gradient(tree, () => true).get('A')?.slope ?? { type: 'number', value: 0 },
        reading(values),
      );
      fc.pre(Math.abs(left - right) < 1e-3 && Math.abs(at(0)) < 1e3 && Number.isFinite(slope));
      expect(slope).toBeCloseTo((left + right) / 2, 3);
    }));

  test('is typeset without error', () =>
    fc.assert(
      fc.property(expressions, (tree) => !!katex.renderToString(latexOf(mathsOf(tree)))),
      { seed: 3, numRuns: 100 },
    ));
});

test('compiled logarithms, exponentials and powers give the interpreter’s values, also when they recur', () => {
  const random = createRandom(1);
  const pairs = Array.from({ length: 20_000 }, (_, i) => [random.normal() * 10 ** ((i % 12) - 9), (i % 3) - 0.7]);
  for (const text of ['EXP(A)', 'LOG(A)', 'A**B']) {
    const right = parseExpression(text);
    const compiled = compileFunction({ variable: 'Y', right, flags: [] }, [variable('A'), variable('B')]);
    const differs = ([a, b]) =>
      !Object.is(
        compiled(Float64Array.of(a, b)),
        evaluate(right, (name) => (name === 'A' ? a : b)),
      );
    expect(
      [[0, 0], [NaN, 0], [1, NaN], ...pairs.flatMap((pair) => [pair, pair, [pair[0], 2.5]])].filter(differs),
    ).toEqual([]);
  }
});
