import { expect, test } from 'vitest';
import {
  applyEstimateEdit,
  estimateMissing,
  estimateMissingIfPossible,
  resultOf,
} from '../../../core/estimation/equation/in-model';
import { readModel, writePcim } from '../../../core/formats/model-file';
import { modelFromSource } from '../../../core/model/build';
import { specificationOf } from '../../../core/model/estimated';
import { completeFrame } from '../../../core/model/frames';
import { compileModel } from '../../../core/model/model';
import { residuals } from '../../../core/model/residuals';
import { frameOf } from '../../support/tables';
import { estimate, someData } from './support';

const data = someData(40);
const frame = frameOf({ ...data, Y_A: 7 }, 40);
const window = { start: 2, end: 39 };
const source = '<STOC> Y = a + b*X + c*W\n@COEFFICIENTS a, b = 2, c\nV = r*Z\n@COEFFICIENTS r = 3';
const valuesOf = (document, name) => specificationOf(document, name).coefficients;
const alone = (more) => estimate({ equation: 'Y = a + b*X + c*W', coefficients: ['a', 'b', 'c'], ...more }, data);

test('an equation that lacks a value is estimated on opening, and others stay as written', () => {
  const { document } = estimateMissing(modelFromSource(source, { data: frame }));
  expect(valuesOf(document, 'Y').b).toBe(alone().coefficients.b.estimate);
  expect(valuesOf(document, 'V')).toEqual({ r: 3 });
  expect([resultOf(document, 'Y').observations, resultOf(document, 'V')]).toEqual([40, undefined]);
  expect(resultOf(readModel(writePcim(document), 'saved.pcim'), 'Y')).toEqual(resultOf(document, 'Y'));
});

test('a model that waits for its data says which equation could not be estimated', () => {
  const { warnings } = estimateMissingIfPossible(
    modelFromSource(source, { data: frameOf({ Y: data.Y, X: data.X }, 40) }),
  );
  expect(warnings).toEqual([expect.stringMatching(/equation of Y cannot be estimated. W is neither/)]);
});

test('the edit replaces a date, and sets add factors only when asked', () => {
  const model = modelFromSource(source, { data: frame });
  const [kept, fitted] = [false, true].map(
    (addFactors) => applyEstimateEdit(model, { estimate: '*', end: '2049', addFactors }, window).document,
  );
  expect(valuesOf(kept, 'Y').b).toBe(alone({ end: '2010' }).coefficients.b.estimate);
  expect(specificationOf(kept, 'V').end).toBe('2049');
  expect(kept.data.columns.get('Y_A')[5]).toBe(7);
  const compiled = compileModel(fitted.equations);
  for (const name of ['Y', 'V']) {
    expect(
      Math.max(...residuals(compiled, completeFrame(compiled, fitted.data), name, window).map(Math.abs)),
    ).toBeLessThan(1e-12);
  }
  expect(() => applyEstimateEdit(model, { estimate: 'X', addFactors: false }, window)).toThrow(
    /"X" has an equation with coefficients/,
  );
});

test('an add factor that is written out is ignored', () => {
  const { document } = estimateMissing(
    modelFromSource('Y = a + b*X + c*W + Y_A\n@COEFFICIENTS a, b, c', { data: frame }),
  );
  expect(valuesOf(document, 'Y').a).toBeCloseTo(alone().coefficients.a.estimate, 12);
});

test('the model of an estimate gives its data back, autoregressive errors and a trend included', () => {
  const { model } = alone({ equation: 'Y = a + b*X + c*@TREND', ar: [1] }).asModel();
  expect(model.written.get('Y')).toContain('@TREND("1981")');
  const compiled = compileModel(model.equations);
  const gaps = residuals(compiled, completeFrame(compiled, model.data), 'Y', model.window);
  expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(1e-12);
});
