import { expect, test } from 'vitest';
import { pickedAs } from '../../core/estimation/formula/pickers';
import { plainTerm, withinLog } from '../../core/estimation/formula/term-names';
import { diagnosticsTable, residualTests } from '../../core/estimation/present/diagnostics';
import { searchVariables } from '../../core/model/views/search';

test.each([
  ['(Intercept)', 'Intercept'],
  ['log(`Revenu disponible`)', 'log(Revenu disponible)'],
  ['I(log(gdp)^2)', 'log(gdp)²'],
  ['I(`a b`^2)', 'a b²'],
  ['I(a + b^2)', 'I(a + b^2)'],
])('%s reads as %s', (term, words) => expect(plainTerm(term)).toBe(words));

test('only a logarithm as a whole has something within it', () => {
  expect(['log(a/(b + c))', 'log(a) - log(b)', 'a'].map(withinLog)).toEqual(['a/(b + c)', undefined, undefined]);
});

test('the square of a log can be picked', () => {
  expect(pickedAs('I(log(gdp)^2)')).toEqual({ column: 'gdp', transform: 'log²' });
});

test('only a test that fails comes with advice', () => {
  const at = (pValue) => ({ statistic: 1, df: 1, pValue });
  const footFor = (results) => diagnosticsTable('tests', residualTests(results)).foot;
  expect(footFor({ autocorrelation: at(0.01), arch: at(0.4) })).toMatch(/^Autocorrelation .* lags of the outcome\.$/);
  expect(footFor({ autocorrelation: at(0.4), normality: at(null) })).toBeUndefined();
});

test('only a test with no sign of trouble is good news', () => {
  const toneAt = (pValue) =>
    diagnosticsTable('tests', residualTests({ arch: { statistic: 1, df: 1, pValue } })).rows[0].cells[0].tone;
  expect([0.001, 0.03, 0.07, 0.5, null, NaN].map(toneAt)).toEqual([
    'bad',
    'warning',
    undefined,
    'good',
    undefined,
    undefined,
  ]);
});

test('a search needs no accents', () => {
  const entries = [{ name: 'D_PENSES', label: 'Dépenses', description: 'Dépenses de l’État', role: 'exogenous' }];
  expect(searchVariables(entries, "depenses l'etat")).toEqual(entries);
});
