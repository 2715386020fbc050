/** Least squares and two-stage least squares, linear or not, under linear restrictions. */
import type { Progress } from '../../common/progress';
import { Refusal, unlessRefused } from '../../common/refusal';
import { counted } from '../../common/words';
import type { Coefficient } from '../../job/results';
import { inverseOfProduct } from '../../numeric/cholesky';
import { addScaled, dot, timesVector, type Matrix } from '../../numeric/matrix';
import { scratchVector } from '../../numeric/scratch';
import { coefficientOf } from '../regression/least-squares';
import { ProtectedSpace } from '../regression/protected-space';
import { covarianceOf, seriesSandwich, type CovarianceType, type ScoredFit } from '../regression/sandwich';
import { gaussNewtonStep, identifiedAbove, isIdentified, minimise, normOf, pointAt } from './minimise';
import type { Minimum, Objective } from './minimise';
import type { Problem } from './problem';
import { coefficientsAt, eliminate, restrictionOn, type Reparametrisation } from './restrictions';
import { valuesOf, type Sample } from './sample';

export interface FitOptions {
  covariance?: CovarianceType;
  bandwidth?: number;
  maxIterations: number;
  progress: Progress;
}

export interface EquationFit extends Reparametrisation {
  estimates: Float64Array;
  /** Of θ. */
  covariance: Matrix;
  residuals: Float64Array;
  /** J = −∂e/∂b, and G = JN. */
  jacobian: Float64Array[];
  regressors: readonly Float64Array[];
  /** Of H at the estimates, which is G where there are no instruments. */
  space: ProtectedSpace;
  instruments?: ProtectedSpace;
  isLinear: boolean;
  isExact: boolean;
  df: number;
  iterations: number;
}

const defaultStart = 0.1;

export const startValues = ({ starts, autoregressive }: Problem): Float64Array =>
  Float64Array.from(starts, (start, j) => start ?? (j < starts.length - autoregressive ? defaultStart : 0));

function instrumentSpace(problem: Problem, { instruments, y }: Sample, free: number): ProtectedSpace | undefined {
  if (instruments.length === 0) return undefined;
  if (instruments.length < free) {
    throw new Refusal(
      `There are fewer instruments than coefficients: ${instruments.length} for ${free}. List the exogenous terms too, and 1 for the constant.`,
      { field: 'instruments' },
    );
  }
  const space = new ProtectedSpace(y.length, instruments, identifiedAbove);
  const dependent = instruments.findIndex((_, i) => space.kept[i] !== i);
  if (dependent < 0) return space;
  throw new Refusal(
    `The instrument ${problem.instruments[dependent].text} is linearly dependent on the instruments before it. Remove it.`,
    { field: `instruments.${dependent}` },
  );
}

export function projected(space: ProtectedSpace | undefined, values: Float64Array): Float64Array {
  if (!space) return values;
  const projection = new Float64Array(values.length);
  for (const vector of space.basis) addScaled(projection, dot(vector, values), vector);
  return projection;
}

function combinations(columns: readonly Float64Array[], directions: readonly Float64Array[]): Float64Array[] {
  return directions.map((weights) => {
    const sum = scratchVector(columns[0].length);
    for (let j = 0; j < weights.length; j++) if (weights[j] !== 0) addScaled(sum, weights[j], columns[j]);
    return sum;
  });
}

function jacobianAt({ slopes }: Problem, { parts, y }: Sample, b: Float64Array): Float64Array[] {
  return slopes.map((slope) => {
    const column = scratchVector(y.length);
    const values = slope && valuesOf(slope, parts, y.length, b);
    // A slope without a value is that of 0 to a power, whose limit is 0.
    if (values) for (let t = 0; t < column.length; t++) column[t] = -values[t] || 0;
    return column;
  });
}

/** With autoregressive errors that have no stated values, the fit without them. */
function startFor(problem: Problem, sample: Sample, options: FitOptions): Float64Array {
  const count = problem.names.length;
  const rhos = [...problem.names.keys()].slice(count - problem.autoregressive);
  if (rhos.every((j) => problem.starts[j] !== null)) return startValues(problem);
  const restrictions = [...problem.restrictions, ...rhos.map((j) => restrictionOn(count, [[j, 1]]))];
  const without = unlessRefused(() => fitEquation({ ...problem, autoregressive: 0, restrictions }, sample, options));
  return without?.estimates ?? startValues(problem);
}

/** What a covariance needs of the regression on H. */
function linearisedAt(space: ProtectedSpace, residuals: Float64Array, degreesOfFreedom: number): ScoredFit {
  const k = space.rank;
  const inverse = inverseOfProduct(space.factor(), k, k);
  const weights = (i: number): Float64Array => combinations(space.columns, [inverse.subarray(i * k, (i + 1) * k)])[0];
  return { inverse, residuals, rss: dot(residuals, residuals), degreesOfFreedom, weights };
}

function refuseFailure({ point, converged, iterations }: Minimum, names: readonly string[], limit: number): void {
  if (!converged) {
    const advice = iterations < limit ? 'or use a longer sample' : 'or allow more iterations';
    throw new Refusal(
      `The estimate did not converge in ${counted(iterations, 'iteration')}. Give starting values nearer the answer, ${advice}.`,
      { field: 'maxIterations' },
    );
  }
  if (isIdentified(point)) return;
  const column = names.findIndex((_, i) => point.space.kept[i] !== i);
  const cause = point.space.columns[column].some(Boolean)
    ? 'the data cannot separate it from the coefficients before it'
    : 'it makes no difference in this sample';
  throw new Refusal(
    `The coefficient ${names[column]} is not identified: ${cause}. Remove it, or give it a value by a restriction.`,
    {
      field: 'equation',
      variable: names[column],
    },
  );
}

export function fitEquation(problem: Problem, sample: Sample, options: FitOptions): EquationFit {
  const { names, hoisted, isLinear } = problem;
  const { y, parts } = sample;
  const reduced = eliminate(problem.restrictions, names.length);
  const { free, directions } = reduced;
  const df = y.length - free.length;
  if (df < 1) {
    throw new Refusal(
      `No degrees of freedom are left: ${counted(y.length, 'observation')} are too few for ${counted(free.length, 'free coefficient')}. Use a longer sample.`,
      { field: 'start' },
    );
  }
  const instruments = instrumentSpace(problem, sample, free.length);

  const errorAt = (b: Float64Array): Float64Array => valuesOf(hoisted.error, parts, y.length, b);
  const constant = isLinear ? (sample.jacobian ??= jacobianAt(problem, sample, reduced.offset)) : undefined;
  const objective: Objective = {
    residuals: (theta) => projected(instruments, errorAt(coefficientsAt(reduced, theta))),
    columns: (theta) =>
      combinations(constant ?? jacobianAt(problem, sample, coefficientsAt(reduced, theta)), directions).map((column) =>
        projected(instruments, column),
      ),
    exact: 1e-10 * normOf(y),
  };

  function solve(): Minimum {
    if (isLinear) {
      const origin = pointAt(objective, new Float64Array(free.length));
      return { point: { ...origin, theta: gaussNewtonStep(origin) }, iterations: 0, converged: true };
    }
    const start = startFor(problem, sample, options);
    const theta = Float64Array.from(free, (j) => start[j]);
    if (objective.residuals(theta).some(Number.isNaN)) {
      throw new Refusal('The equation has no value where the restrictions put the starting values. Give others.', {
        field: 'coefficients',
      });
    }
    let ticks = 0;
    return minimise(objective, theta, options.maxIterations, () => options.progress(++ticks / (ticks + 100)));
  }

  const minimum = solve();
  refuseFailure(
    minimum,
    free.map((j) => names[j]),
    options.maxIterations,
  );
  const estimates = coefficientsAt(reduced, minimum.point.theta);
  const residuals = errorAt(estimates);
  const jacobian = constant ?? jacobianAt(problem, sample, estimates);
  const linearised = linearisedAt(minimum.point.space, residuals, df);
  const values = covarianceOf(
    linearised,
    seriesSandwich(options.covariance ?? 'ordinary', y.length, options.bandwidth),
  );
  return {
    ...reduced,
    estimates,
    covariance: { rows: free.length, columns: free.length, values },
    residuals,
    jacobian,
    regressors: instruments ? combinations(jacobian, directions) : minimum.point.space.columns,
    space: minimum.point.space,
    instruments,
    isLinear,
    isExact: normOf(residuals) <= objective.exact,
    df,
    iterations: minimum.iterations,
  };
}

/** N′d: a gradient in b as one in θ. What the restrictions cancel becomes exactly 0. */
function inFreeCoefficients({ directions }: EquationFit, slopes: Float64Array): Float64Array {
  const free = scratchVector(directions.length);
  directions.forEach((direction, i) => {
    let size = 0;
    for (let j = 0; j < slopes.length; j++) size += Math.abs(direction[j] * slopes[j]);
    const slope = dot(direction, slopes);
    free[i] = Math.abs(slope) <= 1e-11 * size ? 0 : slope;
  });
  return free;
}

/** The covariances of functions of the coefficients, from their gradients: the delta method. */
export function covariancesOf(fit: EquationFit, gradients: readonly Float64Array[]): number[][] {
  const free = gradients.map((slopes) => inFreeCoefficients(fit, slopes));
  return free.map((slopes) => timesVector(fit.covariance, slopes)).map((row) => free.map((other) => dot(row, other)));
}

/** A variance of 0 is that of a value which the restrictions fix. */
export const tested = (estimate: number, variance: number, { df }: EquationFit): Coefficient =>
  variance === 0 ? { estimate, stdError: 0, statistic: null, pValue: null } : coefficientOf(estimate, variance, df);
