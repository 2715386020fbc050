import { Refusal } from '../../common/refusal';
import { counted } from '../../common/words';
import type { Coefficient, Coefficients } from '../../job/results';
import { GrowingQuadraticForm } from '../../numeric/cholesky';
import { studentTwoSided } from '../../numeric/distributions';
import { sampleVariance } from '../../numeric/summary';
import { figure } from '../../blocks/blocks';
import { fitInFull } from './full-fit';
import { LeftSide } from './partial-fit';
import { ProtectedSpace } from './protected-space';
import { covarianceOf, seriesSandwich, type CovarianceType } from './sandwich';

/** Complete: rows with a missing value are trimmed beforehand. */
export interface NamedColumn {
  name: string;
  values: Float64Array;
}

export interface FitOptions {
  covariance?: CovarianceType;
  collinearityTolerance?: number;
}

export const defaultTolerance = 1e-7;

export interface Fit {
  /** The columns that were kept, in their order. */
  columns: NamedColumn[];
  /** The names of those that were collinear with earlier ones. */
  dropped: string[];
  estimates: Float64Array;
  /** k × k, row by row. */
  covariance: Float64Array;
  fitted: Float64Array;
  residuals: Float64Array;
  observations: number;
  degreesOfFreedom: number;
  rss: number;
  sigma: number;
  logLikelihood: number;
  /** About the mean of y, with or without an intercept. */
  rSquared: number;
}

/** At s² = RSS/(n − k), as gets has it, and so a little below the maximised likelihood. */
export const logLikelihoodOf = (rss: number, n: number, k: number): number =>
  -(n / 2) * Math.log((2 * Math.PI * rss) / (n - k)) - (n - k) / 2;

/** At RSS/n, as R's `logLik` and EViews have it. */
export const maximisedLogLikelihood = (rss: number, n: number): number => logLikelihoodOf(rss, n, 0);

export const rSquaredOf = (rss: number, y: Float64Array): number => 1 - rss / (sampleVariance(y) * (y.length - 1));

export function requireSpareRows(columns: number, observations: number): void {
  if (columns < observations) return;
  throw new Refusal(
    `There are too few observations: ${counted(observations, 'row')} for ${counted(columns, 'term')}. ` +
      'Use fewer terms or lags, or a longer sample.',
  );
}

export function leastSquares(y: Float64Array, columns: readonly NamedColumn[], options: FitOptions = {}): Fit {
  const n = y.length;
  requireSpareRows(columns.length, n);
  const values = columns.map((column) => column.values);
  const space = new ProtectedSpace(n, values, options.collinearityTolerance ?? defaultTolerance);
  const fit = fitInFull(new LeftSide(y, space), []);
  const { estimates, residuals, rss, degreesOfFreedom } = fit;
  const covariance = covarianceOf(fit, seriesSandwich(options.covariance ?? 'ordinary', n));

  return {
    columns: space.kept.map((index) => columns[index]),
    dropped: columns.filter((_, index) => !space.kept.includes(index)).map((column) => column.name),
    estimates,
    covariance,
    fitted: y.map((value, row) => value - residuals[row]),
    residuals,
    observations: n,
    degreesOfFreedom,
    rss,
    sigma: Math.sqrt(rss / degreesOfFreedom),
    logLikelihood: logLikelihoodOf(rss, n, estimates.length),
    rSquared: rSquaredOf(rss, y),
  };
}

/** With a two-sided Student p-value, or a normal one. A variance that is not positive gives no test. */
export function coefficientOf(estimate: number, variance: number, degreesOfFreedom = Infinity): Coefficient {
  if (!(variance > 0)) return { estimate, stdError: null, statistic: null, pValue: null };
  const stdError = Math.sqrt(variance);
  const statistic = estimate / stdError;
  return { estimate, stdError, statistic, pValue: figure(studentTwoSided(statistic, degreesOfFreedom)) };
}

export function coefficientsOf({ columns, estimates, covariance, degreesOfFreedom }: Fit): Coefficients {
  const k = columns.length;
  return Object.fromEntries(
    columns.map(({ name }, i) => [name, coefficientOf(estimates[i], covariance[i * k + i], degreesOfFreedom)]),
  );
}

/** b′V⁻¹b for the named columns of a fit. */
export function waldStatistic(fit: Fit, names: readonly string[]): number {
  const form = new GrowingQuadraticForm(fit.estimates, fit.covariance);
  fit.columns.forEach(({ name }, i) => {
    if (names.includes(name)) form.add(i);
  });
  return form.value;
}
