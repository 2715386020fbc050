import { stage, type Progress } from '../../common/progress';
import { counted } from '../../common/words';
import type { Table } from '../../data/table';
import { dot, entryOf, timesVector, type Matrix } from '../../numeric/matrix';
import { splineSmoother } from '../../numeric/smoothing-spline';
import { mean } from '../../numeric/summary';
import { checkSmoothable, defaultMaxFactors } from '../factor-model/limits';
import { sequentialTest } from '../factor-dimension/sequential-test';
import { factorFit, type FactorFit } from '../factor-model/fit';
import { sizeOf } from '../factor-model/panel';
import { remainderAt, type PanelRegression } from '../factor-model/regression';
import { factorModelResult, type Precision } from '../factor-model/result';
import { factorSampleOf } from '../factor-model/sample';
import { requestedChecks } from '../factor-panel/checks';
import { crossValidatedSmoothing } from './cross-validation';
import type { SmoothFactorPanelJob } from './job';
import type { SmoothFactorPanelResult } from './result';
import { pooledSlopes, roughSlopes } from './slopes';
import { iteratedSmoothing } from './smoothing';

/** Less smoothing than suits W leaves less bias in the factors, which average over all units. */
const undersmoothing = 0.75;

function smoothingFor(
  job: SmoothFactorPanelJob,
  regression: PanelRegression,
  progress: Progress,
): { kappa: number; settled: boolean } {
  if (job.smoothing !== undefined && !job.crossValidate) return { kappa: job.smoothing, settled: true };
  const { kappa: most, settled } = iteratedSmoothing(regression, stage(progress, 0, job.crossValidate ? 0.1 : 1));
  const smoothing = job.smoothing ?? undersmoothing * most;
  if (!job.crossValidate) return { kappa: smoothing, settled };

  const size = sizeOf(regression.y);
  const remainder = (): Matrix =>
    remainderAt(regression, roughSlopes(regression, splineSmoother(size.periods, smoothing)).slopes);
  const found = job.factors ?? sequentialTest(remainder(), { ...job, smoothing }).dimension;
  const search = { most, dimension: Math.min(found, defaultMaxFactors(size)), tolerance: job.tolerance };
  return { kappa: crossValidatedSmoothing(regression, search, stage(progress, 0.1, 1)), settled };
}

function precisionOf({ intercept, untransformed }: PanelRegression, fit: FactorFit, unitCovariance: Matrix): Precision {
  const errors = fit.residuals.values;
  const sigma2 = dot(errors, errors) / fit.dfResidual;
  const means = Float64Array.from(untransformed.xs, (x) => mean(x.values));
  const ofIntercept = intercept ? [1 / errors.length + dot(means, timesVector(unitCovariance, means))] : [];
  const ofSlopes = untransformed.xs.map((_, p) => entryOf(unitCovariance, p, p));
  return { sigma2, variances: [...ofIntercept, ...ofSlopes].map((variance) => sigma2 * variance) };
}

/** Kneip, Sickles and Song (2012). */
export function estimateSmoothFactorPanel(
  job: SmoothFactorPanelJob,
  data: Table,
  progress: Progress,
): SmoothFactorPanelResult {
  const sample = factorSampleOf(job, data);
  const { regression } = sample;
  const size = sizeOf(regression.y);
  checkSmoothable(size, 'A model with smooth factors', 'index');

  const { kappa, settled } = smoothingFor(job, regression, stage(progress, 0, 0.8));
  const smoother = splineSmoother(size.periods, kappa);
  const first = job.factors === 0 ? pooledSlopes(regression) : roughSlopes(regression, smoother);
  const dimension =
    job.factors ?? sequentialTest(remainderAt(regression, first.slopes), { ...job, smoothing: undefined }).dimension;
  const { slopes, unitCovariance } = dimension === 0 ? pooledSlopes(regression) : first;
  const fit = factorFit(regression, slopes, dimension, smoother);
  const checks = requestedChecks(job, regression, fit.remainder, stage(progress, 0.8, 1));

  const warnings = [...sample.warnings];
  if (!settled) warnings.push('The search for the smoothing did not converge in 100 passes. Try giving the smoothing.');
  const maxFactors = job.maxFactors ?? defaultMaxFactors(size);
  if (job.factors === undefined && dimension >= maxFactors) {
    warnings.push(
      `The test chose ${counted(dimension, 'factor')}, which reaches the usual maximum of ${maxFactors} ("maxFactors") and is not capped by it. Look at the scree plot, and consider setting the number.`,
    );
  }
  return {
    smoothing: kappa,
    ...factorModelResult(sample, fit, precisionOf(regression, fit, unitCovariance), job.normalize),
    ...checks,
    warnings: [...warnings, ...checks.warnings],
  };
}
