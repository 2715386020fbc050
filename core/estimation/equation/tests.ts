import { unlessRefused } from '../../common/refusal';
import { GrowingQuadraticForm } from '../../numeric/cholesky';
import { chiSquareTail, fisherTail } from '../../numeric/distributions';
import { dot } from '../../numeric/matrix';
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
function residualSquares(y: Float64Array, columns: readonly Float64Array[]): number {
  const space = new ProtectedSpace(y.length, columns, identifiedAbove);
  return space.rank === columns.length && space.rank < y.length ? new LeftSide(y, space).restSquares : NaN;
}

const fTest = (smaller: number, larger: number, added: number, df: number): Test =>
  fisher(Math.max(0, smaller - larger) / added / (larger / df), added, df);

const lagsUpTo = (last: number): number[] => Array.from({ length: last }, (_, i) => i + 1);

/** Breusch (1978) and Godfrey (1978). */
function autocorrelationTest({ residuals, regressors }: EquationFit, lags: number): Test {
  const lagged = lagsUpTo(lags).map((lag) => residuals.map((_, t) => (t < lag ? 0 : residuals[t - lag])));
  const rSquared = 1 - residualSquares(residuals, [...regressors, ...lagged]) / squares(residuals);
  return chiSquare(residuals.length * rSquared, lags);
}

/** Engle (1982). */
function archTest({ residuals }: EquationFit, lags: number): Test {
  const all = residuals.map((e) => e * e);
  const y = all.subarray(lags);
  const constant = y.map(() => 1);
  const lagged = lagsUpTo(lags).map((lag) => all.subarray(lags - lag).subarray(0, y.length));
  return chiSquare(y.length * (1 - residualSquares(y, [constant, ...lagged]) / residualSquares(y, [constant])), lags);
}

/** `firstAfterBreak` counts the sample's rows. */
export function diagnosticsOf(
  fit: EquationFit,
  y: Float64Array,
  lags: number,
  firstAfterBreak?: number,
): EquationDiagnostics {
  const { residuals, regressors, instruments, df } = fit;
  // An exact fit leaves only rounding to test.
  const always = (test: () => Test): Test => (fit.isExact ? null : test());
  const byLeastSquares = (test: () => Test): Test => (instruments ? null : always(test));
  const adding = (added: Float64Array[]): Test =>
    fTest(
      residualSquares(residuals, regressors),
      residualSquares(residuals, [...regressors, ...added]),
      added.length,
      df - added.length,
    );

  /** Ramsey (1969). Where the regressors span the constant and the fit, centring changes nothing but keeps digits. */
  function resetTest(): Test {
    const fitted = y.map((value, t) => value - residuals[t]);
    const isSpanned = (values: Float64Array) => residualSquares(values, regressors) < 1e-24 * squares(values);
    const centre = isSpanned(fitted) && isSpanned(fitted.map(() => 1)) ? mean(fitted) : 0;
    const spread = fitted.map((value) => value - centre);
    if (squares(spread) < 1e-24 * squares(fitted)) return null;
    return adding([spread.map((x) => x * x), spread.map((x) => x * x * x)]);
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
          (y.length * squares(projected(instruments, residuals))) / squares(residuals),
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
