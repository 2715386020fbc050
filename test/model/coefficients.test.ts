import { expect, test } from 'vitest';
import { parsePcim, printPcim } from '../../core/formats/modelflow/pcim';
import { modelFromSource } from '../../core/model/build';
import { specificationFor } from '../../core/model/coefficients/specification';
import { applyEdit } from '../../core/model/edit';
import { fitOf, specificationOf, specifiedVariables, withSpecifications } from '../../core/model/estimated';
import { completeFrame } from '../../core/model/frames';
import { compileModel } from '../../core/model/model';

const data = {
  timeline: { frequency: 'annual', first: 2000, length: 4 },
  columns: new Map(['C', 'Y', 'G'].map((name) => [name, Float64Array.of(1, 2, 3, 4)])),
};
const model = (text) => modelFromSource(text, { data });
const formula = (text) =>
  model(text)
    .equations.split('\n')[0]
    .replace(/^FRML <.*?> | \$$/g, '');

test('normal form holds the numbers, and a coefficient hides a series in its own equation only', () => {
  const document = model('C = g + D(b*Y) + C(10)*C(-1)\n @coefficients g = 1, b = -0.5, C(10) = 2\nY = C + G');
  expect(document.equations).toContain('C = 1 + (-0.5*Y - -0.5*Y(-1)) + 2*C(-1)');
  expect(compileModel(document.equations).exogenous).toEqual(['G']);
  expect(specifiedVariables(document)).toEqual(['C']);
});

test('distributed lags and autoregressive errors are written out', () => {
  expect(formula('C = b*Y\n@COEFFICIENTS b = 3, b(-1) = 2, B(-2) = 1\n@PDL b 1 3')).toBe('C = 3*Y + 2*Y(-1) + 1*Y(-2)');
  expect(formula('<ADD> C = b*Y\n@COEFFICIENTS b = 3, rho1 = 0.5\n@AR 1')).toBe(
    'C = 3*Y + 0.5*(C(-1) - 3*Y(-1)) + C_A',
  );
});

test('declarations are read in loops and closed statements, and outlive an edit and a .pcim', () => {
  const document = model(`# Mine\nFRML <STOC> C = a + b*Y $ @COEFFICIENTS a = 1, b = 2 $ @SAMPLE 2001 @LAST $
    @RESTRICT a + b = 3 $ @INSTRUMENTS 1, MOVAVG(G, 2) $ @COVARIANCE NEWEYWEST $\nFRML <> Y = G $`);
  const specification = specificationFor('C = a + b*Y', {
    coefficients: { a: 1, b: 2 },
    start: '2001',
    restrictions: ['a + b = 3'],
    instruments: ['1', 'MOVAVG(G, 2)'],
    covariance: 'neweyWest',
  });
  expect(specificationOf(document, 'C')).toEqual(specification);

  const estimated = { ...specification, coefficients: { a: 0.25, b: 2.75 } };
  const fit = { equation: 'C = a + b*Y', names: ['a', 'b'], estimates: [0.25, 2.75] };
  const changed = withSpecifications(document, new Map([['C', estimated]]), new Map([['C', fit]]));
  expect(changed.source).toMatch(/^# Mine\nFRML <STOC> C = a \+ b\*Y \$\n {2}@COEFFICIENTS a = 0.25, b = 2.75 \$/);
  const back = parsePcim(printPcim(changed), '');
  expect([specificationOf(back, 'C'), fitOf(back, 'C')]).toEqual([estimated, fit]);
  expect(fitOf(withSpecifications(changed, new Map([['C', specification]])), 'C')).toBeUndefined();
  expect(applyEdit(changed, { delete: 'C' }).document.source).not.toContain('@');

  const looped = model('LIST L = K : C Y\nDO L\n{K} = a*G\n@COEFFICIENTS a = 2\nENDDO');
  expect(specifiedVariables(looped)).toEqual(['C', 'Y']);
});

test('a coefficient without a value keeps the model from being solved', () => {
  const { equations } = model('C = a*Y\n@COEFFICIENTS a');
  expect(() => completeFrame(compileModel(equations), data)).toThrow(/equation of C has coefficients without values/);
});

test.each([
  ['@COEFFICIENTS a\nC = a', /line 1: a declaration must follow/],
  ['C = Y\n@COEFFICIENTS a', /a is unused/],
  ['a*C = Y\n@COEFFICIENTS a', /left side/],
  ['C = a(-1)\n@COEFFICIENTS a', /cannot have a lag/],
  ['C = a*Y\n@COEFFICIENTS a, A', /line 2: .*declared twice/],
  ['C = a*Y\n@SAMPLE 2000 2001', /names no coefficients/],
  ['C = a*b*Y\n@COEFFICIENTS a, b\n@PDL b 1 3', /no other coefficient/],
])('%j is refused', (text, message) => expect(() => model(text)).toThrow(message));

test('a flag is refused whose series is another variable, with an equation of its own', () => {
  for (const name of ['LOANS_D', 'LOANS_X', 'LOANS_A'])
    expect(() => model(`<STOC> LOANS = 0.4*Y\n${name} = 0.45*Y`)).toThrow(name);
});

test('a variable is fixable by what its equation reads, and an add factor may have any name', () => {
  expect(compileModel(model('LOANS = Y\nC = LOANS_D + LOANS_X').equations).fixable.size).toBe(0);
  expect(formula('<ADD=JUDGED> LOG(C) = Y')).toBe('C = EXP(Y + JUDGED)');
  expect(formula('<J=JUDGED> LOG(C) = Y')).toBe('C = EXP(Y) + JUDGED');
});
