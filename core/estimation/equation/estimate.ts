import { ignoreProgress, stage, type Progress } from '../../common/progress';
import { Refusal, unlessRefused } from '../../common/refusal';
import { remembered } from '../../common/remembered';
import type { Frame } from '../../data/frame';
import { periodAt, periodsOf, periodsPerYear, type Timeline } from '../../data/period';
import { parseExpression } from '../../expression/parse';
import { expandTimeSeries } from '../../expression/time-series';
import type { Expression } from '../../expression/tree';
import { seriesResult, type Coefficient } from '../../job/results';
import type { Specification } from '../../model/coefficients/specification';
import { addScaled, dot } from '../../numeric/matrix';
import { reusingScratch, scratchCopy, scratchVector } from '../../numeric/scratch';
import { maximisedLogLikelihood, rSquaredOf } from '../regression/least-squares';
import { covariancesOf, fitEquation, startValues, tested, type EquationFit, type FitOptions } from './fit';
import { settingsSchema, type EquationSettings } from './job';
import { longRunOf } from './long-run';
import { inParameters, reading, valueAndGradient } from './parameters';
import { problemOf, type Problem } from './problem';
import type { EquationResult } from './result';
import { firstRows, indexOfDate, sampleOf, type Sample } from './sample';
import { diagnosticsOf, firstStageTests, restrictionTest } from './tests';

const usualSettings = settingsSchema.parse({});

/** Written once for all the equations of a model. */
const labelsOf = remembered((timeline: Timeline) => periodsOf(timeline));

function covarianceMatrixOf(fit: EquationFit): number[][] {
  const { length } = fit.estimates;
  return covariancesOf(
    fit,
    Array.from({ length }, (_, j) => scratchVector(length).fill(1, j, j + 1)),
  );
}

function less(a: Float64Array, b: Float64Array): Float64Array {
  const difference = scratchCopy(a);
  addScaled(difference, -1, b);
  return difference;
}

function methodOf({ isLinear, instruments }: EquationFit, { ar }: Specification): string {
  const method = instruments ? 'Two-stage least squares' : 'Least squares';
  if (ar.length > 0) return `${method} with autoregressive errors`;
  return isLinear ? method : `Nonlinear ${method.toLowerCase()}`;
}

/** The index on the timeline of a date that must lie within the sample. */
function dateInSample(timeline: Timeline, { rows }: Sample, date: string, field: string): number {
  const index = indexOfDate(timeline, date, field);
  const [first, last] = [rows[0], rows[rows.length - 1]];
  if (index >= first && index <= last) return index;
  const range = `${periodAt(timeline, first)} to ${periodAt(timeline, last)}`;
  throw new Refusal(`The date ${date} ("${field}") lies outside the sample, ${range}.`, { field, period: date });
}

function recursiveFits(problem: Problem, sample: Sample, timeline: Timeline, from: number, options: FitOptions) {
  const periods = periodsOf(timeline, { start: from, end: sample.rows[sample.rows.length - 1] });
  const fits = periods.map((_, i) => {
    const progress = () => options.progress(i / periods.length, 'Estimating up to each period');
    progress();
    const shorter = firstRows(sample, sample.rows.findLastIndex((row) => row <= from + i) + 1);
    const fit = unlessRefused(() => fitEquation(problem, shorter, { ...options, progress }));
    return fit && { estimate: fit.estimates, stdError: covarianceMatrixOf(fit).map((row, j) => Math.sqrt(row[j])) };
  });
  const path = (part: 'estimate' | 'stdError', j: number) =>
    seriesResult(
      periods,
      fits.map((fit) => fit?.[part][j] ?? NaN),
    );
  return Object.fromEntries(
    problem.names.map((name, j) => [name, { estimate: path('estimate', j), stdError: path('stdError', j) }]),
  );
}

function fitStatistics({ residuals, df }: EquationFit, y: Float64Array) {
  const ssr = dot(residuals, residuals);
  const rSquared = rSquaredOf(ssr, y);
  const changes = less(residuals.subarray(1), residuals);
  return {
    ssr,
    sigma: Math.sqrt(ssr / df),
    rSquared,
    adjustedRSquared: 1 - ((1 - rSquared) * (y.length - 1)) / df,
    logLikelihood: maximisedLogLikelihood(ssr, y.length),
    durbinWatson: dot(changes, changes) / ssr,
  };
}

function estimated(
  specification: Specification,
  frame: Frame,
  settings: EquationSettings,
  progress: Progress,
): EquationResult {
  const { timeline } = frame;
  const problem = problemOf(specification, periodsPerYear[timeline.frequency]);
  const { names } = problem;
  if (names.length === 0) {
    throw new Refusal('The equation has no coefficient to estimate. Name one.', { field: 'coefficients' });
  }
  const formulas = Object.entries(settings.functions).map(([name, text]) => {
    const read = () => inParameters(expandTimeSeries(parseExpression(text)), names);
    return [name, reading(`The function ${name}`, `functions.${name}`, read)] as const;
  });
  const { sample, warnings } = sampleOf(problem, frame, specification, startValues(problem));
  const { rows, y } = sample;
  const [breakAt, recursiveFrom] = (['breakAt', 'recursiveFrom'] as const).map((field) => {
    const date = settings[field];
    return date === undefined ? undefined : dateInSample(timeline, sample, date, field);
  });

  const options = (from: number, to: number): FitOptions => ({
    ...settings,
    covariance: specification.covariance,
    progress: stage(progress, from, to),
  });
  const fit = fitEquation(problem, sample, options(0, 0.3));
  function infer(formula: Expression): Coefficient {
    const { value, slopes } = valueAndGradient(formula, fit.estimates);
    return tested(value, covariancesOf(fit, [slopes])[0][0], fit);
  }
  const covarianceMatrix = covarianceMatrixOf(fit);
  const functions = formulas.map(([name, formula]) => [name, infer(formula)] as const);
  for (const [name, { estimate }] of functions) {
    if (Number.isNaN(estimate)) warnings.push(`The function ${name} has no value at the estimates.`);
  }

  const periods = labelsOf(timeline).slice(rows[0], rows[rows.length - 1] + 1);
  const used = rows.length === periods.length ? periods : Array.from(rows, (row) => periods[row - rows[0]]);
  const fitted = less(y, fit.residuals);
  const firstAfterBreak = breakAt === undefined ? undefined : rows.findIndex((row) => row >= breakAt);
  const longRun = longRunOf(problem, fit.estimates, infer);
  return {
    outcome: problem.outcome,
    method: methodOf(fit, specification),
    observations: y.length,
    df: fit.df,
    sample: { start: used[0], end: used[used.length - 1] },
    periods,
    iterations: fit.iterations,
    coefficients: Object.fromEntries(
      names.map((name, j) => [name, tested(fit.estimates[j], covarianceMatrix[j][j], fit)]),
    ),
    terms: problem.terms,
    covarianceMatrix,
    ...fitStatistics(fit, y),
    functions: Object.fromEntries(functions),
    ...(longRun && { longRun }),
    diagnostics: diagnosticsOf(fit, fitted, settings.testLags ?? periodsPerYear[timeline.frequency], firstAfterBreak),
    ...(problem.restrictions.length > 0 && { restrictionTest: restrictionTest(problem, sample, options(0.3, 0.5)) }),
    ...(fit.instruments && { firstStage: firstStageTests(fit, fit.instruments, names) }),
    ...(recursiveFrom !== undefined && {
      recursive: recursiveFits(problem, sample, timeline, recursiveFrom, options(0.5, 1)),
    }),
    fitted: seriesResult(used, fitted),
    residuals: seriesResult(used, fit.residuals),
    warnings,
  };
}

/** One equation on a frame, with all its statistics and tests. */
export const estimateEquation = (
  specification: Specification,
  frame: Frame,
  settings: EquationSettings = usualSettings,
  progress: Progress = ignoreProgress,
): EquationResult => reusingScratch(() => estimated(specification, frame, settings, progress));
