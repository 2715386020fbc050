import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { modelFromSource } from '../../core/model/build';
import { withSteadyColours } from '../../core/report/chart-marks';
import { fillerOf } from '../../core/report/fields';
import { finding, story } from '../../core/report/findings/effects';
import { estimateFinding } from '../../core/report/findings/estimates';
import { headline } from '../../core/report/findings/headline';
import { shapeOf } from '../../core/report/findings/shape';
import { stepForReaders } from '../../core/report/instruments';
import { scorecard } from '../../core/report/key-figures';
import { Translator } from '../../core/report/translator';
import { stepSchema } from '../../core/scenario/steps/list';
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
    expect(finding(subjectOf({ A: [1, 1, 1, 1.01], B: [0, 0, 1, 1], C: [0, 0, 0, -0.3] }), 'Y', end)).toBe(
      'The options change real GDP by between −0.3% and +1.0% in 2025',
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

test('a summary’s title gives two effects, and says so where the best option only does least harm', () => {
  const both = (paths) => {
    const { comparison, ...subject } = subjectOf(paths);
    for (const { frame } of comparison.scenarios)
      frame.columns.set(
        'U',
        frame.columns.get('Y').map((y) => 6 + (100 - y) / 2),
      );
    return headline({ ...subject, comparison }, ['U', 'Y'], end);
  };
  expect([
    both({ A: [0, 0, 1, 2] }),
    both({ A: [-2, -1, 0, 0] }),
    both({ A: [0, 0, 0, -1], B: [0, 0, 0, -2] }),
  ]).toEqual([
    'By 2025, “A” lowers the unemployment rate by 1.0 points and raises real GDP by 2.0%',
    '“A” raises the unemployment rate by 1.0 points in 2022, and lowers real GDP by 2.0% in 2022',
    'By 2025, “A” raises the unemployment rate least (0.5 points) and lowers real GDP least (1.0%)',
  ]);
});

test('a scorecard that stops before an effect changes sign says so', () => {
  const foot = (gaps) => scorecard({ variables: 'Y', periods: ['2023'] }, subjectOf({ A: gaps })).foot;
  expect(foot([1, 1, 0, -2])).toBe('Later the effect on “Real GDP” changes sign: 2.0% lower in 2025.');
  expect(foot([1, 1, 0.5, 0.3])).toBeFalsy();
});

test('without debt, a summary’s second effect is the budget’s', () => {
  const series = { GDP: 100, PCPI: 1, GBAL: -3 };
  const descriptions = new Map(
    Object.entries({ GDP: 'Real GDP', PCPI: 'Consumer prices', GBAL: 'Budget balance, % of GDP' }),
  );
  const [before, after] = [series, { GDP: 101, PCPI: 1.02, GBAL: -4 }].map((values) => frameOf(values));
  const model = modelFromSource('GDP = A\nPCPI = B\nGBAL = C', { data: before, descriptions });
  const comparison = {
    document: model,
    against: { name: 'Baseline', frame: before },
    scenarios: [{ name: 'A', frame: after }],
    window: { start: 1, end },
  };
  const title = headline({ ...subjectOf({}), comparison }, Object.keys(series), end);
  expect(title).toMatch(/real GDP by 1\.0% and .* budget balance by 1\.0 points of GDP/);
});

test.each([
  [{ update: '<2023 2025> VATX + 1' }, 'VAT rate up by 1 point from 2023'],
  [{ update: '<2023 2024> VATX = 20' }, 'VAT rate set to 20% in 2023–2024 (in place of 10%)'],
  [{ update: '<2023 -1> VATX + -1', scale: 0.5 }, 'VAT rate down by 0.5 points from 2023'],
  [
    { update: '<2023 -1> GOVINVROAD + 1', percentOf: 'GDP', through: 'fix' },
    'Public investment up by 1% of GDP from 2023',
  ],
  [{ update: '<2023 -1> GOVINVROAD % 10' }, 'One part of “Public investment” up by 10% from 2023'],
  [{ update: '<2025> C + 2' }, 'C up by 2 in 2025'],
])('a step is told as it was set: %j', (step, words) => {
  const model = modelFromSource('GDP = C + GOVINV\nGOVINV = GOVINVROAD + GOVINVRAIL\nVAT = VATX/100 * C', {
    data: frameOf({ GDP: 100, C: 90, GOVINV: 10, GOVINVROAD: 6, GOVINVRAIL: 4, VAT: 9, VATX: 10 }),
    descriptions: new Map(Object.entries({ GDP: 'Real GDP', GOVINV: 'Public investment', VAT: 'VAT' })),
  });
  expect(stepForReaders(stepSchema.parse(step), model, { base: model.data })).toBe(words);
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
  const inLogs = { outcome: 'log(sales)', coefficients: { 'log(price)': coefficient(-0.8, 0) }, breaks: new Map() };
  expect(estimateFinding([inLogs], new Translator())).toBe(
    'A rise of 1% in “price” goes with a fall of 0.80% in “sales”',
  );
  expect(titleOf({ '(Intercept)': coefficient(9, 0), price: coefficient(-0.1, 0.3) })).toBe(
    'No other variable has a clear link with “sales”',
  );
});
