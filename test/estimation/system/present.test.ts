import katex from 'katex';
import { latexOf } from '../../../core/export/maths/latex';
import { typeset } from '../../../core/export/maths/typeset';
import { beforeAll, expect, test } from 'vitest';
import { checkJob } from '../../../core/features/kinds';
import { accuracyTable } from '../../../core/estimation/system/present/accuracy';
import { fitChart } from '../../../core/estimation/system/present/paths';
import { demand, run } from './support';

const written = {
  ...demand,
  data: 'system-ragged.csv',
  commonSample: false,
  dictionary: [
    { model_varname: 'Spending', full_name: 'Household spending (bn)', database: 'local', dataset_id: '', freq: 'q' },
  ],
  forecast: { horizon: 4 },
  evaluation: { sampleShare: 0.92, fill: ['last'] },
  sensitivity: {},
};
let result, blocks;
const block = (id) => blocks.find((one) => one.id === id);

beforeAll(async () => {
  const { kind, job } = checkJob(written);
  result = JSON.parse(JSON.stringify(await run(written)));
  blocks = kind.present(result, job);
});

test('every block has its own id, full rows, and series as long as their axis', () => {
  expect(new Set(blocks.map(({ id }) => id)).size).toBe(blocks.length);
  for (const { rows = [], columns, panels = [] } of blocks) {
    for (const { cells } of rows) expect(cells).toHaveLength(columns.length);
    for (const { x, series } of panels) for (const { values } of series) expect(values).toHaveLength(x.length);
  }
  expect([...new Set(blocks.map(({ section }) => section))]).toEqual(
    expect.arrayContaining([
      'Summary',
      'Network',
      'Diagnostics',
      'Equations',
      'Fit',
      'Forecast',
      'Evaluation',
      'Sensitivity',
    ]),
  );
});

test('the fan is joined to the nowcast, and that to the last observation', () => {
  const { x, series, bands, title, unit } = block('forecast').panels[0];
  const valueOf = (label, period) => series.find((one) => one.label === label).values[x.indexOf(period)];
  expect([title, unit]).toEqual(['Household spending', 'bn']);
  expect(valueOf('Nowcast', '2023Q2')).toBe(result.data.Spending['2023Q2']);
  expect(valueOf('Forecast', '2023Q4')).toBe(result.forecast.nowcast.Spending['2023Q4']);
  expect(bands.map(({ lower }) => lower[x.indexOf('2023Q4')])).toEqual(
    new Array(3).fill(valueOf('Forecast', '2023Q4')),
  );
});

test('equations are typeset, with dummies and breaks in a word each', () => {
  const equation = block('module.equation.Spending');
  expect(equation.text).toMatch(/^LOG\(Spending\) = .*LOG\(Spending\(-1\)\).*seasons ?\+ ?breaks$/);
  expect(() => katex.renderToString(latexOf(typeset(equation)), { throwOnError: true })).not.toThrow();
  expect(block('equations').rows.map(({ key }) => key)).not.toContain('q_2');
});

test('the indicator path adds up the retained steps', () => {
  const steps = result.modules.Imports.terms.filter(({ type }) => type === 'step');
  const path = block('module.residuals.Imports').panels[1].series[0].values;
  expect(path.at(-1)).toBeCloseTo(
    steps.reduce((sum, { estimate }) => sum + estimate, 0),
    12,
  );
});

test('the diagnostics table says in words what fails', () => {
  const { kind, job } = checkJob(written);
  const failing = structuredClone(result);
  Object.assign(failing.diagnostics.Imports, {
    autocorrelation: 0.004,
    arch: 0.5,
    invariance: null,
    indicatorShare: 0.3,
  });
  Object.assign(failing.diagnostics.Spending, {
    autocorrelation: 0.5,
    arch: 0.5,
    invariance: 0.5,
    superExogeneity: 0.001,
  });
  expect(
    kind
      .present(failing, job)
      .find(({ id }) => id === 'diagnostics')
      .rows.map(({ cells }) => cells[1]),
  ).toEqual([
    { value: 'No sign of trouble', tone: 'good' },
    { value: 'Autocorrelation; many breaks', tone: 'bad' },
  ]);
});

test("OSEM's figure for super exogeneity is given, but as no finding", () => {
  const { kind, job } = checkJob(written);
  const rejected = structuredClone(result);
  rejected.modules.Imports.superExogeneity = { statistic: 12.5, df1: 2, df2: 2, pValue: 0.0001 };
  const { rows, foot } = kind.present(rejected, job).find(({ id }) => id === 'module.diagnostics.Imports');
  expect(JSON.stringify(rows)).not.toContain('OSEM');
  expect(foot).toContain('super exogeneity is 12.50');
});

test('the summary gives the full name and the role of each variable', () => {
  expect(block('variables').rows[0].cells).toEqual(['Spending', 'Household spending (bn)', 'Estimated']);
});

test("an error-correction module's lagged level counts as its own past", async () => {
  const ecm = { ...demand, form: 'ecm', maxAr: 0, maxDl: 0, saturation: null, reduction: null };
  const { kind, job } = checkJob(ecm);
  expect(kind.present(await run(ecm), job)[0].rows[0].cells[1]).toBe('Income, Price and its own past');
});

test('the fit can be drawn for chosen variables, exogenous ones too, from a chosen period', () => {
  const { panels } = fitChart(result, { variables: ['Income', 'Imports'], from: '2020Q1' });
  expect(panels.map(({ key, x, series }) => [key, x[0], series.length])).toEqual([
    ['Income', '2020Q1', 1],
    ['Imports', '2020Q1', 2],
  ]);
});

test('past forecasts are set against the better rule of no change', () => {
  const periods = ['2020Q1', '2020Q2', '2020Q3', '2020Q4', '2021Q1', '2021Q2'];
  const series = (values) => Object.fromEntries(values.map((value, t) => [periods.at(t - values.length), value]));
  const result = {
    frequency: 'quarterly',
    sample: { start: '2020Q1', end: '2021Q2' },
    order: ['trend', 'seasonal'],
    labels: {},
    data: { trend: series([1, 2, 3, 4, 5, 6]), seasonal: series([10, 20, 30, 40, 11, 21]) },
  };
  const forecasts = { '2020Q4': { trend: series([5.5, 5.5]), seasonal: series([13, 19]) } };
  expect(accuracyTable(result, { forecasts }).rows.map(({ cells }) => cells.slice(1, 4))).toEqual([
    [
      { value: 'Better than no change', tone: 'good' },
      { value: 0.5, decimals: 2 },
      { value: Math.sqrt(2.5), decimals: 2 },
    ],
    [
      { value: 'Worse than no change', tone: 'bad' },
      { value: 2, decimals: 0 },
      { value: 1, decimals: 0 },
    ],
  ]);
});

test('no figure with stars stands beside "No sign of trouble"', () => {
  const calm = { ...result.diagnostics.Imports, autocorrelation: 0.5, arch: 0.5, invariance: 0.4, indicatorShare: 0 };
  const diagnostics = { ...result.diagnostics, Imports: { ...calm, superExogeneity: 1e-6 } };
  const { kind, job } = checkJob(written);
  const { rows } = kind.present({ ...result, diagnostics }, job).find(({ id }) => id === 'diagnostics');
  const [, finding, ...tests] = rows.find(({ key }) => key === 'Imports').cells;
  expect([finding.value, tests.map(({ value, suffix }) => value + suffix)]).toEqual([
    'No sign of trouble',
    ['0.5', '0.5', '0.4'],
  ]);
});
