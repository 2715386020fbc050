import { describe, expect, test } from 'vitest';
import { withColumns } from '../../../core/data/frame';
import { periodsOf } from '../../../core/data/period';
import { readTable } from '../../../core/formats/read-table';
import { runJob } from '../../../core/features/run-job';
import { modelNames } from '../../../core/estimation/linking/names';
import { takeEstimate } from '../../../core/estimation/linking/take-estimate';
import { readModel } from '../../../core/formats/model-file';
import { onTimeline } from '../../../core/model/frames';
import { compileModel } from '../../../core/model/model';
import { solve, solverOptions } from '../../../core/model/solve/solve';
import { accountsCsv, panelCsv } from './sample-data';

/** Runs a job with `saveModel`, and reads the file back. */
async function saved(job, csv) {
  const table = () => readTable(Buffer.from(csv), 'data.csv');
  const sources = { table, tables: async () => [await table()], download: () => expect.unreachable() };
  const { result, files } = await runJob({ data: 'data.csv', saveModel: 'saved.pcim', ...job }, sources);
  const document = await readModel(files[0].bytes, 'saved.pcim');
  const model = compileModel(document.equations);
  const options = solverOptions(document, { tolerance: 1e-12 });
  const solved = (frame = document.data, window = document.window) => solve(model, frame, window, options).frame;
  return { result, document, model, solved, periods: periodsOf(document.data.timeline, document.window) };
}

/** Solves from blanks, so that the data cannot pass for the solution. */
function solvedAfresh({ document: { data, window }, model, solved }) {
  const blank = (name) => data.columns.get(name).map((value, t) => (t < window.start || t > window.end ? value : NaN));
  return solved(
    withColumns(
      data,
      [...model.equations.keys()].map((name) => [name, blank(name)]),
    ),
  );
}

function expectReproduced(made) {
  const { data, window } = made.document;
  const baseline = solvedAfresh(made);
  for (const name of made.model.equations.keys()) {
    for (let t = window.start; t <= window.end; t++) {
      expect(baseline.columns.get(name)[t] / data.columns.get(name)[t], name).toBeCloseTo(1, 9);
    }
  }
}

const panel = { index: ['country', 'year'], formula: 'log(emissions) ~ log(gdp)' };
const series = { kind: 'selection', time: 'quarter' };
const modules = [
  { type: 'n', dependent: 'Consumption', independent: 'Income' },
  { type: 'n', dependent: 'Imports', independent: 'Consumption' },
  { type: 'n', dependent: 'Balance', independent: 'Income' },
  { type: 'd', dependent: 'Home', independent: 'Consumption - Imports' },
];

describe('a saved model reproduces its data in sample', () => {
  test.each([
    { ...series, formula: 'log(Consumption) ~ log(Income)', ar: [1, 4], saturation: { indicators: ['step', 'trend'] } },
    { ...series, formula: 'diff(log(Imports/Income)) ~ lag(Balance, 2) + I(Balance > 0) - 1', ar: [1] },
    { ...series, formula: 'I(100 * asinh(Balance)) ~ Income + I(Income^2)', reduction: {} },
    { kind: 'system', modules, maxAr: 1, maxDl: 1 },
    { kind: 'system', modules, maxAr: 1, maxDl: 1, form: 'ecm' },
  ])('$kind $formula', async (job) => expectReproduced(await saved(job, accountsCsv())));

  test.each([
    { kind: 'panel-breaks', ar: [1], indicators: { step: {} } },
    { kind: 'panel-breaks', effects: 'none', indicators: { slope: {}, trend: {}, commonStep: {} } },
    { kind: 'panel-breaks', effects: 'time', formula: 'diff(log(emissions)) ~ diff(log(gdp)) * regime' },
    { kind: 'dynamic-panel', timeIndicators: true },
    { kind: 'factor-panel', factors: 2, effects: 'twoways' },
    { kind: 'factor-panel', factors: 1, formula: 'diff(log(emissions)) ~ diff(log(gdp))', normalize: 'loadings' },
    { kind: 'smooth-factor-panel', factors: 2, effects: 'individual' },
  ])('$kind %#', async (job) => {
    const made = await saved({ ...panel, ...job }, panelCsv());
    expect(made.model.fixable.size).toBe(8);
    expectReproduced(made);
  });
});

test.each(['ardl', 'ecm'])("a system's saved model gives its central forecast (%s)", async (form) => {
  const made = await saved(
    { kind: 'system', modules, form, maxAr: 2, maxDl: 1, forecast: { draws: 10 } },
    accountsCsv(),
  );
  const baseline = solvedAfresh(made);
  expect([made.periods[0], made.periods.length]).toEqual(['2020Q1', 10]);
  for (const { dependent } of modules) {
    made.periods.forEach((period, i) => {
      const value = baseline.columns.get(dependent.toUpperCase())[made.document.window.start + i];
      expect(Math.abs(value / made.result.forecast.central[dependent][period] - 1)).toBeLessThan(1e-8);
    });
  }
});

test("a dynamic panel's model settles at the long-run effect β/(1 − ρ)", async () => {
  const { result, document, solved } = await saved({ ...panel, kind: 'dynamic-panel' }, panelCsv());
  const long = onTimeline(document.data, { ...document.data.timeline, length: 400 });
  const filled = [...long.columns].map(([name, values]) => [
    name,
    values.map((value, t) => (t < 20 ? value : values[19])),
  ]);
  const steady = withColumns(long, filled);
  const richer = withColumns(steady, [['GDP_ARIA', steady.columns.get('GDP_ARIA').map((gdp) => gdp * Math.E)]]);
  const [before, after] = [steady, richer].map((frame) =>
    solved(frame, { start: 1, end: 399 }).columns.get('EMISSIONS_ARIA'),
  );
  const slope = result.coefficients['log(gdp)'].estimate;
  expect(Math.log(after[1] / before[1])).toBeCloseTo(slope, 9);
  expect(Math.log(after[399] / before[399])).toBeCloseTo(slope / (1 - result.rho.estimate), 9);
});

test('a break is a named series that can be switched off, dynamics included', async () => {
  const job = { ...panel, kind: 'panel-breaks', ar: [1], indicators: { step: {} } };
  const { result, document, solved } = await saved(job, panelCsv());
  expect(document.descriptions.get('STEP_BORLAND_2012')).toBe('Step in Borland from 2012');
  expect(document.descriptions.get('GDP_C_TE_SUD')).toBe('gdp, Côte Sud');
  const without = solved(withColumns(document.data, [['STEP_BORLAND_2012', new Float64Array(20)]]));
  const [step, rho] = ['step:Borland:2012', 'ar1'].map((term) => result.coefficients[term].estimate);
  const gap = (t) =>
    Math.log(document.data.columns.get('EMISSIONS_BORLAND')[t] / without.columns.get('EMISSIONS_BORLAND')[t]);
  expect(gap(11)).toBeCloseTo(0, 9);
  expect(gap(19)).toBeCloseTo((step * (1 - rho ** 8)) / (1 - rho), 9);
  expect(without.columns.get('EMISSIONS_ARIA')[19]).toBeCloseTo(document.data.columns.get('EMISSIONS_ARIA')[19], 6);
});

test('an unbalanced panel is solved over the span that all units share', async () => {
  const ragged = panelCsv().replace(/^(Aria,200[0-2]|Galt,2019).*\n/gm, '');
  const made = await saved({ ...panel, kind: 'dynamic-panel' }, ragged);
  expect([made.periods[0], made.periods.at(-1)]).toEqual(['2004', '2018']);
  expect(made.result.warnings.join()).toContain('span that all units share');
  expectReproduced(made);
});

test('every fourth year keeps its name, but a model that numbered them goes on doing so', async () => {
  const filter = [{ column: 'year', in: [2000, 2004, 2008, 2012, 2016] }];
  const made = await saved({ ...panel, kind: 'dynamic-panel', filter }, panelCsv());
  expect(made.periods).toEqual(['2004', '2008', '2012', '2016']);
  expectReproduced(made);

  const { data } = made.document;
  const offered = { model: made.document, warnings: [], breaks: [] };
  const on = (timeline) => ({ ...made.document, data: { ...data, timeline } });
  const numbered = { frequency: 'annual', first: 1, length: 5 };
  expect(takeEstimate(on(numbered), offered, { estimate: 1 }).document.data.timeline).toEqual(numbered);
  expect(() => takeEstimate(on({ ...numbered, first: 2000 }), offered, { estimate: 1 })).toThrow('steps of 4 years');
});

test('columns named like functions or companions still make a model', async () => {
  const csv = accountsCsv().replace('Income,Consumption,Imports,Balance', 'exp,d,d_a,sum');
  const made = await saved({ ...series, formula: 'd ~ lag(exp) + d_a + lag(sum)', ar: [1] }, csv);
  expect(made.document.descriptions.get('D_A_2')).toBe('d_a');
  expectReproduced(made);
});

test('a clash of names is settled with a suffix', () => {
  const names = modelNames(['a.b', 'a b', '2x', '__proto__'].map((key) => ({ key, name: key, explained: false })));
  expect([...names.values()]).toEqual(['A_B', 'A_B_2', '_2X', '__PROTO__']);
});

test.each([
  ['I(Income * log(Income))', /solved for Income, since it occurs more than once/],
  ['abs(Balance)', /no inverse/],
  ['lag(Income)', /only with a lag/],
])('the left side %s is refused', (left, message) =>
  expect(saved({ ...series, formula: `${left} ~ Imports` }, accountsCsv())).rejects.toThrow(message),
);
