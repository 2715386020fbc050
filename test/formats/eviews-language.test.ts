import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evaluate } from '../../core/expression/evaluate';
import { termKey } from '../../core/expression/print';
import { expandTimeSeries } from '../../core/expression/time-series';
import { EViewsParser } from '../../core/formats/eviews/parser';
import { printForEViews } from '../../core/formats/eviews/print';
import { modelFromText, readAgain } from '../../core/formats/model-text';
import { addFactorOf } from '../../core/model/companions';
import { applyEdit } from '../../core/model/edit';
import { compileModel } from '../../core/model/model';
import { importWarnings } from '../../core/model/translation';
import { setupOf } from '../../core/scenario/setup';
import { expressions, termKeys, termValues } from '../expression/arbitrary';
import { baselineOf, textOn, unreadOf } from './support';

const x = [100, 102, 105, 103, 110, 121];
const last = (right) =>
  baselineOf(textOn(`' In EViews\ny = ${right}`, { X: x, Z: [1, 2, NaN, 4, 5, NaN] }, 'quarterly'))('Y')[5];

test.each([
  ['-2^2 + 2^3^2', 4 + 64],
  ['2^-1 + (3 > 2 > 1) + (1 = 1) + (1 <> 1)', 1.5],
  ['(1 or 0 and 0) + 10*(5 and -1)', 10],
  ['@pch(x) + @pcha(x)', 0.1 + 1.1 ** 4 - 1],
  ['@pca(x) + @pcy(x) + @pchy(x)', 100 * (1.1 ** 4 - 1) + 101 * (121 / 102 - 1)],
  ['@movsum(x(-1), 2) + dlog(x, 0, 4) + @d(x) + @lag(x/2, 2)', 213 + Math.log(121 / 102) + 11 + 51.5],
  ['@elem(x(-1)/z, "2020:2") + @mean(z, "2020 2020") + @elem(x, 2021)', 50 + 7 / 3 + 110],
  ['@trend + 10*@trend(2021Q1) + 100*@trend(-1)', 5 + 10 + 400],
  ['@date - @dateval("2021") + @dateval("1Q2")', 90 + 90],
  ['@after("2021Q2") + 2*@before(2021Q2) + 4*@during("2021") + 8*@isperiod("2021:2") + 16*@seas(2)', 29],
  ['@year + @quarter/10 + @month/100', 2021.24],
  ['@round(-2.5) + @round(2.4) + @floor(-0.5) + @ceiling(0.2) + @sign(-3)', -2],
  ['sqr(16) + @inv(4) + @log10(1000) + @nan(z, 7) + @iff(x, 1, 2)', 15.25],
  ['@dnorm(0) + @qnorm(0.975) + @clognorm(@exp(1), 1, 2)', 1 / Math.sqrt(2 * Math.PI) + 1.959963984540054 + 0.5],
  // With a shape of 1 it is the exponential distribution.
  ['@qgamma(0.5, 3, 1)', 3 * Math.LN2],
])('%s', (right, value) => expect(last(right)).toBeCloseTo(value, 9));

test('a date outside the data is refused as it was written', () => {
  expect(() => last('@elem(x, 1999)')).toThrow(
    'The equation of Y reads @ELEM(X,"1999"), whose series or date is not in the data.',
  );
});

test('where our own rules would read an expression differently, it says so', () => {
  expect(modelFromText("'\na = -x^2\nb = -(x^2)\nc = 1 < x < 2").imported.warnings).toEqual([
    expect.stringMatching(/line 2, -a\^b/),
    expect.stringMatching(/line 4, a < b < c/),
  ]);
});

test('both kinds of add factor keep their names, are zero without data, and an AR error dies away', () => {
  const text = `@add(v) b shift$\nlog(a) = 1\nlog(b) = 1\n@ADD a judged\nr = 10 + [AR(1)=0.5,ESTSMPL="1 2",UNCOND]`;
  const document = textOn(text, { JUDGED: [0, 1, NaN], SHIFT$: [0, 1, NaN], R: [14, NaN, NaN] });
  const of = baselineOf(document);
  expect([...of('A').slice(1), ...of('B').slice(1)]).toEqual([Math.exp(2), Math.E, Math.E + 1, Math.E]);
  expect(of('R')).toEqual([14, 12, 11]);
  const model = compileModel(document.equations);
  expect(['A', 'B', 'R'].map((name) => addFactorOf(model, name))).toEqual(['JUDGED', 'SHIFT$', undefined]);
});

describe('which language a text is in', () => {
  test.each([
    ['Y = 2*X', undefined],
    ['PRICE: BOUGHT = SOLD', undefined],
    ['y:y = 2*x', 'EViews'],
    ['y = (x = 1)', 'EViews'],
    ['us$ = 2*x _\n + 1', 'EViews'],
    ['<STOC> Y = (X = 1)\nZ = 1', 'Ceteris'],
  ])('%j', (text, language) => expect(modelFromText(text).imported?.language).toBe(language));

  test('a text that passes only as EViews’ says so', () => {
    expect(importWarnings(modelFromText('y = x = 1'))).toEqual([expect.stringMatching(/read as EViews’.*line 1/)]);
  });

  test('a name with a dollar sign lends its data to no other', () => {
    const document = textOn("'\nfish = fish(-1) + fish$", { FISH$: [1, 2, 3] });
    expect(baselineOf(document)('FISH')).toEqual([0, 2, 5]);
  });

  test('a series of the data that is named like a switch is left alone', () => {
    const document = textOn("'\nloans = 2*x", { X: [1, 2], LOANS_D: [14, 15] });
    expect(baselineOf(document)('LOANS')).toEqual([2, 4]);
    expect(document.imported.warnings).toEqual([expect.stringMatching(/LOANS cannot be fixed/)]);
  });
});

describe('lines that cannot be read', () => {
  const text = "' Four faults\na = @foo(x)\nb = a + 1\nc = x + [MA(1)=0.2]\nz: d = x\nb = 2\ne = b + c";
  const document = () => textOn(text, { X: [1, 2], A: [5, 6], C: [7, 8] });

  test('are all listed, and the rest is read but not solved', () => {
    expect(unreadOf(document())).toEqual([
      '2 A @FOO is an unknown function.',
      expect.stringMatching(/^4 C MA\(1\) cannot be read/),
      expect.stringMatching(/^5 Z The label z is not the first variable/),
      expect.stringMatching(/^6 B There are two equations for B; the other is in line 3/),
    ]);
    expect(compileModel(document().equations).endogenous).toEqual(['B', 'E']);
    expect(() => setupOf(document())).toThrow(/of A, line 2: @FOO .* 3 other statements/);
  });

  test('are mended or left out, and an edit that was made meanwhile stands', () => {
    const edited = applyEdit(document(), { update: 'E = 100*B + C' }).document;
    const mended = readAgain(edited, { text: "a = 10*x\nb = a + 1\n' c = x\ne = b + c" });
    expect(baselineOf(mended)('E')).toEqual([1107, 2108]);
  });

  test('in our own language too', () => {
    const own = modelFromText('FRML <> A = (1 $\nFRML <> B = 2 $\nFRML <> C =\n  3 + $');
    expect(own.imported.unread.map(({ line, lastLine, variable }) => [line, lastLine, variable])).toEqual([
      [1, 1, 'A'],
      [3, 4, 'C'],
    ]);
    expect(compileModel(own.equations).endogenous).toEqual(['B']);
  });
});

test('any expression that is written for EViews has the same value when it is read back', () => {
  const scope = { element() {}, coefficientOf() {}, warn: (what) => expect.unreachable(what) };
  fc.assert(
    fc.property(expressions, termValues, (tree, values) => {
      const read = (name, offset) => values[termKeys.indexOf(termKey({ name, offset }))];
      const value = evaluate(tree, read);
      const back = evaluate(expandTimeSeries(new EViewsParser(printForEViews(tree, termKey), scope).upTo()), read);
      return (
        !Number.isFinite(value) || !Number.isFinite(back) || Math.abs(back - value) <= 1e-9 * (1 + Math.abs(value))
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});
