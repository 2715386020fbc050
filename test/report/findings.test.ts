import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { modelFromSource } from '../../core/model/build';
import { withSteadyColours } from '../../core/report/chart-marks';
import { fillerOf } from '../../core/report/fields';
import { finding, story } from '../../core/report/findings/effects';
import { estimateFinding } from '../../core/report/findings/estimates';
import { shapeOf } from '../../core/report/findings/shape';
import { Translator } from '../../core/report/translator';
import { frameOf } from '../support/tables';

const descriptions = new Map([
  ['Y', 'Real GDP'],
  ['U', 'Unemployment rate, %'],
  ['C', 'Household consumption'],
  ['I', 'Investment'],
]);
const document = modelFromSource('Y = C + I + Z\nU = 10 - Y/25', {
  data: frameOf({ Y: 100, C: 70, I: 29, Z: 1, U: 6 }),
  descriptions,
});
const { data } = document;
const end = data.timeline.length - 1;

/** Scenarios in which a variable differs by so much in the last four years, which end in 2025. */
function subjectOf(paths, { name: variable = 'Y', language = 'en' } = {}) {
  const scenarios = Object.entries(paths).map(([name, gaps]) => {
    const values = data.columns.get(variable).map((value, t) => value + (gaps[t - end + 3] ?? 0));
    return { name, frame: { ...data, columns: new Map([...data.columns, [variable, values]]) } };
  });
  const comparison = { document, against: { name: 'Baseline', frame: data }, scenarios, window: { start: 1, end } };
  return { comparison, words: new Translator({ language }), naturalEffects: true };
}

describe('a title is true of the whole path', () => {
  test.each([
    [[0, 0, 0, 0], 'does not change real GDP up to 2025', 'unchanged'],
    [[0.01, 0.02, -0.01, 0.03], 'hardly changes real GDP up to 2025', 'hardly changed'],
    [[0.2, 0.5, 0.8, 1], 'raises real GDP by 1.0% by 2025', '1.0% higher in 2025'],
    [[-1, -1, -1, -0.9], 'lowers real GDP by 0.9% by 2025', '0.9% lower in 2025'],
    [
      [1, 2, 1.5, 1],
      'raises real GDP by 2.0% in 2023, and by 1.0% in 2025',
      '2.0% higher in 2023, and 1.0% higher in 2025',
    ],
    [
      [-2, -1, -0.3, 0.01],
      'lowers real GDP by 2.0% in 2022, but the effect fades by 2025',
      '2.0% lower in 2022, with little left by 2025',
    ],
    [
      [0.5, 0.1, -1, -2],
      'raises real GDP by 0.5% in 2022, but lowers it by 2.0% in 2025',
      '0.5% higher in 2022, but 2.0% lower in 2025',
    ],
  ])('%j %s', (gaps, title, sentence) => {
    expect(finding(subjectOf({ Plan: gaps }), 'Y', end)).toBe(`“Plan” ${title}`);
    expect(story(subjectOf({ Plan: gaps }), 'Y', end)).toBe(sentence);
  });

  test('no effect is called lasting that has had a large part the other way', () => {
    fc.assert(
      fc.property(fc.array(fc.double({ min: -3, max: 3, noNaN: true }), { minLength: 1, maxLength: 8 }), (path) => {
        const [{ kind, peak }, last, size] = [shapeOf(path), path.at(-1), Math.max(...path.map(Math.abs))];
        if (kind === 'lasting' || kind === 'peaked')
          expect(path.filter((value) => value * last < 0 && Math.abs(value) >= Math.max(0.05, size / 5))).toEqual([]);
        if (kind === 'turning') expect(path[peak] * last).toBeLessThan(0);
        if (kind === 'fading') expect(Math.abs(last)).toBeLessThan(size / 2);
        if (kind === 'slight') expect(size).toBeLessThan(0.1);
      }),
      { seed: 4, numRuns: 500 },
    );
  });

  test('of options it names one, and none where the figures are the same', () => {
    expect(finding(subjectOf({ A: [1, 1, 1, 1], B: [0, 0, -1, -2] }), 'Y', end)).toBe(
      '“B” lowers real GDP most, by 2.0% in 2025',
    );
    expect(finding(subjectOf({ A: [1, 1, 1, 1.01], B: [0, 0, 1, 1] }), 'Y', end)).toBe(
      'The options raise real GDP by up to 1.0% in 2025',
    );
    expect(finding(subjectOf({ A: [0.01], B: [] }), 'Y', end)).toBe('No option changes real GDP much up to 2025');
  });

  test('in another language', () => {
    const subject = subjectOf({ Plan: [0, 0, 1, 1.5] }, { name: 'U', language: 'fr' });
    expect(finding(subject, 'U', end).replaceAll('\u00a0', ' ')).toBe(
      '« Plan » augmente le taux de chômage de 1,5 point d’ici 2025',
    );
  });
});

test('a live figure is in its natural measure, except in a report of the first release', () => {
  const subject = subjectOf({ Plan: [0, 0, 0, 0.6] }, { name: 'U' });
  expect(fillerOf(subject)('{U last effect}')).toBe('0.6 points higher');
  expect(fillerOf({ ...subject, naturalEffects: undefined })('{U last effect}')).toBe('10.0% higher');
});

test('a variable keeps its colour, whatever its rank among the causes', () => {
  const coloursOf = (...keys) => {
    const series = keys.map((key, colour) => ({ key, label: key, colour, mark: 'bar', values: [1] }));
    const { panels } = withSteadyColours(
      { type: 'chart', id: 'c', panels: [{ form: 'series', x: ['2025'], series }] },
      document,
    );
    return Object.fromEntries(panels[0].series.map(({ key, colour }) => [key, colour]));
  };
  const all = coloursOf('C', 'I', 'Z');
  expect(new Set(Object.values(all)).size).toBe(3);
  expect([coloursOf('Z', 'I', 'C'), coloursOf('I')]).toEqual([all, { I: all.I }]);
});

test('an estimate’s title is its clearest coefficient, and claims none that is not clear', () => {
  const coefficient = (estimate, pValue) => ({ estimate, stdError: 0.1, pValue });
  const titleOf = (coefficients) =>
    estimateFinding([{ outcome: 'sales', coefficients, breaks: new Map() }], new Translator());
  expect(
    titleOf({ '(Intercept)': coefficient(9, 0), price: coefficient(-0.8, 0.001), income: coefficient(0.3, 0.01) }),
  ).toBe('“sales” falls as “price” rises: the estimate is −0.800, with a standard error of 0.100');
  expect(titleOf({ '(Intercept)': coefficient(9, 0), price: coefficient(-0.1, 0.3) })).toBe(
    'No other variable has a clear link with “sales”',
  );
});
