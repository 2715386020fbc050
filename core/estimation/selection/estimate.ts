import { stage, type Progress } from '../../common/progress';
import type { Table } from '../../data/table';
import { seriesResult, type SeriesResult } from '../../job/results';
import { columnsCalled, describedOutcome } from '../formula/design';
import { diagnose, type Diagnostics } from '../regression/diagnostics';
import { coefficientsOf, leastSquares, type Fit } from '../regression/least-squares';
import { isLogged } from '../search/job-fields';
import { termOf, type BreakRecord } from '../search/records';
import { reduce } from '../search/reduce';
import { saturate, type Saturation } from '../search/saturate';
import { refuseLongLags, withDefaultLag } from '../search/settings';
import type { SelectionJob } from './job';
import type { SelectionResult } from './result';
import { seriesSample } from './sample';

function recordsOf(saturation: Saturation | undefined, fit: Fit): BreakRecord[] {
  if (!saturation) return [];
  const records = [
    ...saturation.indicators.map(({ type, period }): BreakRecord => ({ type, period })),
    ...saturation.userIndicators.map(({ name }): BreakRecord => ({
      type: 'user',
      variable: name.slice('user:'.length),
    })),
  ];
  const present = new Set(fit.columns.map(({ name }) => name));
  return records.filter((record) => present.has(termOf(record)));
}

function indicatorPath(fit: Fit, retained: BreakRecord[], periods: string[]): SelectionResult['indicatorPath'] {
  if (retained.length === 0) return undefined;
  const k = fit.columns.length;
  const indicators = retained.map((_, i) => k - retained.length + i);
  const points = periods.map((_, row) => {
    let value = 0;
    let variance = 0;
    const active = indicators.filter((i) => fit.columns[i].values[row] !== 0);
    for (const i of active) {
      const x = fit.columns[i].values[row];
      value += fit.estimates[i] * x;
      for (const j of active) variance += x * fit.covariance[i * k + j] * fit.columns[j].values[row];
    }
    return { value, margin: 1.96 * Math.sqrt(Math.max(0, variance)) };
  });
  const series = (side: number): SeriesResult =>
    seriesResult(
      periods,
      points.map(({ value, margin }) => value + side * margin),
    );
  return { value: series(0), lower: series(-1), upper: series(1) };
}

/** Saturates, then reduces, whichever of the two the job asks for. With neither it is least squares. */
export function estimateSelection(job: SelectionJob, data: Table, progress: Progress): SelectionResult {
  const { table, design, y, base, periods, userIndicators, warnings } = seriesSample(job, data);
  refuseLongLags(job.saturation, 'saturation', y.length);
  refuseLongLags(job.reduction, 'reduction', y.length);
  const fitOptions = { covariance: job.covariance, collinearityTolerance: job.collinearityTolerance };
  const longestLag = Math.max(0, ...job.ar);
  const saturationLag = Math.max(longestLag, 1);
  const reductionLag = job.saturation ? 1 : longestLag + 1;
  const share = !job.reduction ? 1 : job.saturation ? 0.8 : 0;

  const saturation = job.saturation
    ? saturate(y, base, periods, {
        ...withDefaultLag(job.saturation, saturationLag),
        ...fitOptions,
        userIndicators,
        progress: stage(progress, 0, share),
      })
    : undefined;
  const general = saturation?.fit ?? leastSquares(y, base, fitOptions);
  function termsCalled(written: string): string[] {
    const called = general.columns.some(({ name }) => name === written) ? [] : columnsCalled(written, design);
    return called.length > 0 ? called : [written];
  }
  const reduction = job.reduction
    ? reduce(y, [...base, ...general.columns.filter((column) => !base.includes(column))], {
        ...withDefaultLag(job.reduction, reductionLag),
        keep: job.reduction.keep.flatMap(termsCalled),
        ...fitOptions,
        progress: (fraction) => stage(progress, share, 1)(fraction, 'Reducing'),
      })
    : undefined;
  const fit = reduction?.fit ?? general;

  const last = job.reduction ?? job.saturation;
  const defaultLag = job.saturation && !job.reduction ? saturationLag : reductionLag;
  const diagnosticsOf = ({ residuals }: Fit): Diagnostics =>
    diagnose(residuals, last?.autocorrelation?.lag ?? defaultLag, last?.arch?.lag ?? 1);
  const retained = recordsOf(saturation, fit);
  return {
    outcome: design.response.name,
    logged: isLogged(design.response, job.logged),
    ...describedOutcome(table, design.response),
    observations: fit.observations,
    sample: { start: periods[0], end: periods[periods.length - 1] },
    periods,
    candidates: saturation?.candidates ?? 0,
    retained,
    coefficients: coefficientsOf(fit),
    sigma: fit.sigma,
    logLikelihood: fit.logLikelihood,
    rSquared: fit.rSquared,
    diagnostics: diagnosticsOf(fit),
    fitted: seriesResult(periods, fit.fitted),
    residuals: seriesResult(periods, fit.residuals),
    indicatorPath: indicatorPath(fit, retained, periods),
    ...(reduction && {
      general: {
        coefficients: coefficientsOf(general),
        diagnostics: diagnosticsOf(general),
        retained: recordsOf(saturation, general),
      },
    }),
    ...(reduction?.terminals.length ? { terminals: reduction.terminals, paths: reduction.paths } : {}),
    warnings: [
      ...table.warnings,
      ...design.warnings,
      ...warnings,
      ...general.dropped.map((name) => `The term ${name} is collinear with the terms before it, and was dropped.`),
      ...(saturation?.warnings ?? []),
      ...(reduction?.warnings ?? []),
    ],
  };
}
