import { expect, test } from 'vitest';
import { estimateMissing } from '../../core/estimation/equation/in-model';
import { modelFromText } from '../../core/formats/model-text';
import { specificationOf } from '../../core/model/estimated';
import { compileModel } from '../../core/model/model';
import { addFactorsThatFit } from '../../core/model/residuals';
import { baselineOf, textOn, unreadOf } from './support';

const mdl = (...lines) => ['$ A remark', 'MODEL', ...lines, 'END'].join('\n');
const x = [100, 102, 105, 103, 110, 121];

test.each([
  ['TSLAG(x/2, 2) + LAG(TSLEAD(x))', 51.5 + 121],
  ['TSDELTA(x, 2) + DEL(x) + TSDELTALOG(x, 3)', 18 + 11 + Math.log(121 / 105)],
  ['TSDELTAP(x) + TSDELTAP(x, 5)', 10 + 21],
  ['MOVAVG(x, 2) + MTOT(x, 2) - 2^2*pi', 115.5 + 231 - 4 * Math.PI],
])('%s', (right, value) => {
  expect(baselineOf(textOn(mdl('IDENTITY> y', `EQ> y =\n${right}`), { X: x }))('Y')[5]).toBeCloseTo(value, 10);
});

test('a behavioural equation keeps its specification, and is estimated on its range', () => {
  const group = ['behavioral> c TSRANGE 2020,2, 2021,1', 'EQ> c = a + b*TSLAG(x)', 'COEFF> a b'];
  const document = textOn(mdl(...group), { X: x, C: [0, 53, 54, 55.5, 54.5, 999] }, 'quarterly');
  expect(specificationOf(estimateMissing(document).document, 'C')).toMatchObject({
    coefficients: { a: expect.closeTo(3, 8), b: expect.closeTo(0.5, 10) },
    start: '2020Q2',
    end: '2021Q1',
  });
  const more = [
    'PDL> b 1 3 F',
    'RESTRICT> a = 1',
    'b - LAG(b,1) = 0',
    'IV> 1',
    'IV> TSLAG(x,2)',
    'ERROR> AUTO(2)',
    'STORE> z(1)',
  ];
  expect(specificationOf(modelFromText(mdl(...group, ...more)), 'C')).toMatchObject({
    distributedLags: { b: { degree: 1, length: 3, zero: ['last'] } },
    restrictions: ['a = 1', 'b - b(-1) = 0'],
    instruments: ['1', 'X(-2)'],
    ar: [1, 2],
  });
});

test('the last identity whose condition holds applies, with its add factor, and else the data stand', () => {
  const text = mdl(
    'IDENTITY> y',
    'IF> x > 101 & x < 110 | x == 121',
    'EQ> y = x',
    'IDENTITY> y',
    'EQ> LOG(y) = 0',
    'IF> x >= 105 & x < 110',
  );
  const document = textOn(text, { X: x, Y: [7, 7, 7, 7, 7, 7], Y_A: [1, 1, 1, NaN, 1, 1] });
  expect(baselineOf(document)('Y')).toEqual([7, 103, Math.E, 103, 7, 122]);
  const model = compileModel(document.equations);
  expect([...addFactorsThatFit(model, document.data, 'Y', { start: 0, end: 2 })]).toEqual([0, -95, Math.log(7)]);
  expect(model.fixable.has('Y')).toBe(true);
});

test('each fault is given with its line, and the rest is read', () => {
  const text = mdl(
    'IDENTITY> a',
    'EQ> a = x',
    'IDENTITY> b',
    'EQ> b = X',
    'IDENTITY> c',
    'EQ> c = SIN(x)',
    'BEHAVIORAL> d',
    'EQ> d = x',
    'IDENTITY> a',
    'EQ> a = 2',
  );
  expect(unreadOf(modelFromText(text))).toEqual([
    expect.stringMatching(/^6 B .*x and X differ only in letter case/i),
    expect.stringMatching(/^8 C SIN is not a function/),
    expect.stringMatching(/^9 D d has no COEFF>/i),
    expect.stringMatching(/^11 A A has an equation in line 3/),
  ]);
  expect(() => modelFromText('MODEL\nIDENTITY> a\nEQ> a = 1')).toThrow(/no END/);
});
