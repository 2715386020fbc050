import { expect, test } from 'vitest';
import { runJob } from '../../../core/features/run-job';
import { withColumns } from '../../../core/data/frame';
import { periodsOf } from '../../../core/data/period';
import { readModel } from '../../../core/formats/model-file';
import { compileModel } from '../../../core/model/model';
import { solve, solverOptions } from '../../../core/model/solve/solve';
import { expectNear, fixtures } from './support';

const series = { kind: 'selection', data: 'breaks-series.csv', time: 'quarter' };
const panel = { kind: 'panel-breaks', data: 'breaks-panel.csv', index: ['unit', 'year'] };

async function saved(job) {
  const { result, files } = await runJob({ ...job, saveModel: 'model.pcim' }, fixtures);
  const document = readModel(files[0].bytes, 'model.pcim');
  const model = compileModel(document.equations);
  const solved = (changes = []) =>
    solve(model, withColumns(document.data, changes), document.window, solverOptions(document)).frame.columns;
  return { result, document, model, solved };
}

test.each([
  { ...series, formula: 'yBreaks ~ x1 + I(x2^2)', ar: [1, 2], saturation: { indicators: ['impulse', 'step'] } },
  { ...series, formula: 'log(yTrend + 20) ~ x1 + xLate', saturation: { indicators: ['trend'] } },
  { ...series, formula: 'yBreaks ~ x1 + x7', ar: [1], saturation: { userIndicators: [['strike']] }, reduction: {} },
  { ...panel, formula: 'yDynamic ~ x1 + x2', ar: [1], indicators: { step: {}, impulse: {} } },
  { ...panel, formula: 'yTrend ~ x1 + x2', effects: 'time', indicators: { trend: {} } },
  { ...panel, formula: 'ySlope ~ x1 + x2', indicators: { slope: {} } },
  { ...panel, formula: 'yCommonSlope ~ x1 + x2', indicators: { commonSlope: {} } },
  { ...panel, formula: 'yCommon ~ x1 + x2', effects: 'individual', indicators: { commonStep: {}, commonImpulse: {} } },
  {
    ...panel,
    formula: 'yPooled ~ x1 + x2',
    effects: 'none',
    indicators: { user: { columns: ['policyA', 'policyC'] } },
  },
  { ...panel, data: 'breaks-panel-ragged.csv', formula: 'y ~ x1 + x2', indicators: { step: {} } },
])('the saved model of $formula reproduces its data, with the residuals as add factors', async (job) => {
  const { result, document, model, solved } = await saved(job);
  expect(result.retained.length).toBeGreaterThan(0);
  const { data, window } = document;
  const inWindow = (values) => values.slice(window.start, window.end + 1);
  // The solver is not handed the answer as its starting point.
  const blank = (name) => [
    name,
    data.columns
      .get(name)
      .slice()
      .fill(1, window.start, window.end + 1),
  ];
  const solution = solved(model.endogenous.map(blank));
  const residuals = result.units ? result.units.map((unit) => result.residuals[unit]) : [result.residuals];
  expect(model.endogenous).toHaveLength(residuals.length);
  model.endogenous.forEach((name, i) => {
    expectNear(inWindow(solution.get(name)), inWindow(data.columns.get(name)), 1e-9);
    const own = periodsOf(data.timeline, window).map((period) => residuals[i][period]);
    expectNear(inWindow(data.columns.get(`${name}_A`)), own, 1e-9);
  });
});
