import { unlessRefused } from '../../common/refusal';
import { GrowingQuadraticForm } from '../../numeric/cholesky';
import { chiSquareTail, fisherTail } from '../../numeric/distributions';
import { addScaled, dot } from '../../numeric/matrix';
import { scratchCopy, scratchVector } from '../../numeric/scratch';
import { mean } from '../../numeric/summary';
import { jarqueBeraStatistic } from '../regression/diagnostics';
import { LeftSide } from '../regression/partial-fit';
import { ProtectedSpace } from '../regression/protected-space';
import { covariancesOf, fitEquation, projected, type EquationFit, type FitOptions } from './fit';
import { identifiedAbove } from './minimise';
import type { Problem } from './problem';
import type { EquationDiagnostics, Test } from './result';
import type { Sample } from './sample';

const chiSquare = (statistic: number, df: number): Test =>
  Number.isFinite(statistic) && df > 0 ? { statistic, df, pValue: chiSquareTail(statistic, df) } : null;

const fisher = (statistic: number, df1: number, df2: number): Test =>
  Number.isFinite(statistic) && df1 > 0 && df2 > 0
    ? { statistic, df: [df1, df2], pValue: fisherTail(statistic, df1, df2) }
    : null;

const squares = (values: Float64Array): number => dot(values, values);

/** What a regression leaves unexplained. NaN if its columns are collinear, or leave no degree of freedom. */
const residualSquares = (y: Float64Array, space: ProtectedSpace): number =>
  space.rank === space.columns.length && space.rank < y.length ? new LeftSide(y, space).restSquares : NaN;

function products(a: Float64Array, b: Float64Array): Float64Array {
  const values = scratchVector(a.length);
  for (let t = 0; t < a.length; t++) values[t] = a[t] * b[t];
  return values;
}

const fTest = (smaller: number, larger: number, added: number, df: number): Test =>
  fisher(Math.max(0, smaller - larger) / added / (larger / df), added, df);

const lagsUpTo = (last: number): number[] => Array.from({ length: last }, (_, i) => i + 1);

/** Breusch (1978) and Godfrey (1978). */
function autocorrelationTest({ residuals, space }: EquationFit, lags: number): Test {
  const n = residuals.length;
  const lagged = lagsUpTo(lags).map((lag) => {
    const column = scratchVector(n);
    if (lag < n) column.set(residuals.subarray(0, n - lag), lag);
    return column;
  });
  return chiSquare(n * (1 - residualSquares(residuals, space.with(lagged)) / squares(residuals)), lags);
}

/** Engle (1982). */
function archTest({ residuals }: EquationFit, lags: number): Test {
  const all = products(residuals, residuals);
  const y = all.subarray(lags);
  const constant = new ProtectedSpace(y.length, [scratchVector(y.length).fill(1)], identifiedAbove);
  const lagged = lagsUpTo(lags).map((lag) => all.subarray(lags - lag, lags - lag + y.length));
  return chiSquare(y.length * (1 - residualSquares(y, constant.with(lagged)) / residualSquares(y, constant)), lags);
}

/** `firstAfterBreak` counts the sample's rows. */
export function diagnosticsOf(
  fit: EquationFit,
  fitted: Float64Array,
  lags: number,
  firstAfterBreak?: number,
): EquationDiagnostics {
  const { residuals, regressors, space, instruments, df } = fit;
  // An exact fit leaves only rounding to test.
  const always = (test: () => Test): Test => (fit.isExact ? null : test());
  const byLeastSquares = (test: () => Test): Test => (instruments ? null : always(test));
  const adding = (added: Float64Array[]): Test =>
    fTest(
      residualSquares(residuals, space),
      residualSquares(residuals, space.with(added)),
      added.length,
      df - added.length,
    );

  /** Ramsey (1969). Where the regressors span the constant and the fit, centring changes nothing but keeps digits. */
  function resetTest(): Test {
    const ones = scratchVector(fitted.length).fill(1);
    const isSpanned = (values: Float64Array) => residualSquares(values, space) < 1e-24 * squares(values);
    const centre = isSpanned(fitted) && isSpanned(ones) ? mean(fitted) : 0;
    const spread = scratchCopy(fitted);
    addScaled(spread, -centre, ones);
    if (squares(spread) < 1e-24 * squares(fitted)) return null;
    const squared = products(spread, spread);
    return adding([squared, products(squared, spread)]);
  }

  const fromBreak = (column: Float64Array): Float64Array => column.slice().fill(0, 0, firstAfterBreak);
  return {
    autocorrelation: byLeastSquares(() => autocorrelationTest(fit, lags)),
    arch: always(() => archTest(fit, lags)),
    normality: always(() => chiSquare(jarqueBeraStatistic(residuals), 2)),
    reset: byLeastSquares(resetTest),
    ...((firstAfterBreak !== undefined || instruments) && {
      chow: byLeastSquares(() => adding(regressors.map(fromBreak))),
    }),
    ...(instruments && {
      sargan: always(() =>
        chiSquare(
          (fitted.length * squares(projected(instruments, residuals))) / squares(residuals),
          instruments.rank - regressors.length,
        ),
      ),
    }),
  };
}

/** Wald's test of all the restrictions, on the fit without them. */
export function restrictionTest(problem: Problem, sample: Sample, options: FitOptions): Test {
  const { restrictions } = problem;
  const free = unlessRefused(() => fitEquation({ ...problem, restrictions: [] }, sample, options));
  if (!free || free.isExact) return null;
  const gaps = Float64Array.from(restrictions, ({ weights, target }) => dot(weights, free.estimates) - target);
  const covariances = covariancesOf(
    free,
    restrictions.map(({ weights }) => weights),
  );
  const form = new GrowingQuadraticForm(gaps, Float64Array.from(covariances.flat()));
  restrictions.forEach((_, i) => form.add(i));
  return fisher(form.value / restrictions.length, restrictions.length, free.df);
}

/** For each endogenous column of J: do the further instruments explain it? */
export function firstStageTests({ jacobian }: EquationFit, instruments: ProtectedSpace, names: readonly string[]) {
  const left = jacobian.map((column) => new LeftSide(column, instruments).restSquares);
  const isEndogenous = jacobian.map((column, j) => left[j] > 1e-18 * squares(column));
  const exogenous = new ProtectedSpace(
    instruments.rows,
    jacobian.filter((_, j) => !isEndogenous[j]),
    identifiedAbove,
  );
  const [added, df] = [instruments.rank - exogenous.rank, instruments.rows - instruments.rank];
  const tests = names.flatMap((name, j): [string, Test][] =>
    isEndogenous[j] ? [[name, fTest(new LeftSide(jacobian[j], exogenous).restSquares, left[j], added, df)]] : [],
  );
  return Object.fromEntries(tests);
}
