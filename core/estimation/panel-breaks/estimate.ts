import { stage, type Progress } from '../../common/progress';
import type { Table } from '../../data/table';
import type { Coefficients } from '../../job/results';
import { addScaled } from '../../numeric/matrix';
import { diagnose } from '../regression/diagnostics';
import { fitInFull } from '../regression/full-fit';
import {
  coefficientOf,
  defaultTolerance,
  logLikelihoodOf,
  requireSpareRows,
  rSquaredOf,
  type NamedColumn,
} from '../regression/least-squares';
import { interceptColumn } from '../regression/named-column';
import { LeftSide } from '../regression/partial-fit';
import { ProtectedSpace } from '../regression/protected-space';
import { denseColumn } from '../regression/sparse-column';
import { searchBlocks } from '../search/block-search';
import { isLogged } from '../search/job-fields';
import { termOf } from '../search/records';
import { refuseLongLags } from '../search/settings';
import { candidateFamilies, type Candidate } from './candidates';
import { cautions, refuseConflicts } from './conflicts';
import { effectGrid, effectLayers } from './effect-grid';
import { dummyCount, fixedEffects, panelResult, reportedEffects } from '../regression/panel-effects';
import { describedOutcome } from '../formula/design';
import type { PanelBreaksJob } from './job';
import type { PanelBreaksResult } from './result';
import { clusterSandwich, robustVariances } from './robust';
import { panelSample } from './sample';
import { stepCounterfactual, stepUncertainty } from './steps';

/** Indicator saturation in a panel (Pretis and Schwarz 2022), and all that follows from the final model. */
export function estimatePanelBreaks(job: PanelBreaksJob, data: Table, progress: Progress): PanelBreaksResult {
  refuseConflicts(job);
  const sample = panelSample(job, data);
  const { index, y, lags, terms } = sample;
  const { response } = sample.design;
  const n = y.length;
  refuseLongLags(job.saturation, 'saturation', n);
  const families = candidateFamilies(job, sample);

  const intercept = job.effects === 'none' ? [interceptColumn(n)] : [];
  const base: NamedColumn[] = [...intercept, ...lags, ...terms];
  const K = base.length + dummyCount(job.effects, index);
  requireSpareRows(K, n);
  const effects = fixedEffects(job.effects, index);
  const baseValues = base.map(({ values }) => values);
  const space = new ProtectedSpace(n, baseValues, defaultTolerance, effects);
  const leftSide = new LeftSide(y, space);

  const absorbed = job.cluster !== 'none';
  const search = searchBlocks(
    { leftSide, absorbed, sandwich: absorbed ? clusterSandwich(job.cluster, index) : undefined },
    families,
    { forBlocks: absorbed ? base.length : K, forLimit: K },
    job.saturation,
    stage(progress, 0, 0.9),
  );

  progress(0.9, 'Fitting the final model');
  const fit = fitInFull(leftSide, search.retained);
  const { estimates, residuals, rss, degreesOfFreedom } = fit;
  const k = estimates.length;
  const names = [...space.kept.map((i) => base[i].name), ...fit.free.map(({ record }) => termOf(record))];
  const table = (variances: Float64Array, df: number): Coefficients =>
    Object.fromEntries(names.map((name, i) => [name, coefficientOf(estimates[i], variances[i], df)]));
  const sigma = Math.sqrt(rss / degreesOfFreedom);
  const coefficients = absorbed
    ? table(robustVariances(fit, space, index, { type: 'HC0', cluster: job.cluster, hac: false }), n - k)
    : table(
        estimates.map((_, i) => fit.inverse[i * k + i] * sigma ** 2),
        degreesOfFreedom,
      );
  const fitted = y.map((value, row) => value - residuals[row]);
  const unexplained = y.slice();
  addScaled(unexplained, -1, fit.combine(estimates));

  const steps = fit.free.filter(({ record }) => record.type === 'step');
  const collinearWith = effects ? 'the effects or the terms before it' : 'the terms before it';
  const result: PanelBreaksResult = {
    outcome: response.name,
    logged: isLogged(response, job.logged),
    ...describedOutcome(sample.table, response),
    observations: n,
    units: index.units,
    periods: index.periods,
    candidates: Object.fromEntries(families.map(({ type, columns }) => [type, columns.length])),
    retained: fit.free.map(({ record }) => record),
    indicatorValues: Object.fromEntries(
      fit.free.map((column) => [termOf(column.record), panelResult(index, denseColumn(column, n), { sparse: true })]),
    ),
    coefficients,
    ...reportedEffects(job.effects, index, effects?.removeFrom(unexplained) ?? []),
    sigma,
    logLikelihood: logLikelihoodOf(rss, n, n - degreesOfFreedom),
    rSquared: rSquaredOf(rss, y),
    diagnostics: diagnose(residuals, job.saturation.autocorrelation?.lag ?? 1, job.saturation.arch?.lag ?? 1),
    fitted: panelResult(index, fitted),
    residuals: panelResult(index, residuals),
    warnings: [
      ...sample.warnings,
      ...base
        .filter((_, i) => !space.kept.includes(i))
        .map(({ name }) => `The term ${name} is collinear with ${collinearWith}, and was dropped.`),
      ...search.warnings,
      ...cautions(job, steps.length),
    ],
  };

  const { robust, uncertainty, counterfactual, include } = job;
  function byStep<T>(describe: (step: Candidate, term: string) => T): Record<string, T> {
    return Object.fromEntries(
      steps.map((step) => {
        progress(0.95);
        return [termOf(step.record), describe(step, termOf(step.record))];
      }),
    );
  }
  if (robust) result.robust = table(robustVariances(fit, space, index, robust), degreesOfFreedom);
  if (uncertainty) {
    result.uncertainty = byStep((step, term) =>
      stepUncertainty(step, coefficients[term].estimate / sigma, index, uncertainty),
    );
  }
  if (counterfactual) {
    const { horizon } = counterfactual;
    result.counterfactual = byStep((step, term) =>
      stepCounterfactual(step, coefficients[term], fitted, index, horizon),
    );
  }
  if (include.includes('effectGrid')) result.effectGrid = effectGrid(effectLayers(result, result.retained));
  if (include.includes('residualDifference')) {
    result.residualDifference = panelResult(
      index,
      residuals.map((e, row) => e - leftSide.rest[row]),
    );
  }
  if (include.includes('within')) {
    const within = [{ name: response.name, values: y }, ...lags, ...terms].map(({ name, values }) => {
      const rest = values.slice();
      effects?.removeFrom(rest);
      return [name, panelResult(index, rest)] as const;
    });
    result.within = Object.fromEntries(within);
  }
  return result;
}
