/** Least squares and two-stage least squares, linear or not, under linear restrictions. */
import type { Progress } from '../../common/progress';
import { Refusal, unlessRefused } from '../../common/refusal';
import { counted } from '../../common/words';
import type { Coefficient } from '../../job/results';
import { addScaled, dot, timesVector, type Matrix } from '../../numeric/matrix';
import { fitInFull } from '../regression/full-fit';
import { coefficientOf } from '../regression/least-squares';
import { LeftSide } from '../regression/partial-fit';
import { ProtectedSpace } from '../regression/protected-space';
import { covarianceOf, seriesSandwich, type CovarianceType } from '../regression/sandwich';
import { gaussNewtonStep, identifiedAbove, isIdentified, minimise, normOf, pointAt } from './minimise';
import type { Minimum, Objective } from './minimise';
import { hasParameter, slopesOf } from './parameters';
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
  regressors: Float64Array[];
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
    const sum = new Float64Array(columns[0].length);
    weights.forEach((weight, j) => weight !== 0 && addScaled(sum, weight, columns[j]));
    return sum;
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
    ? 'the data cannot tell it from the coefficients before it'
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
  const { names } = problem;
  const { y, error, parts } = sample;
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

  const slopes = slopesOf(error, names.length);
  const isLinear = slopes.every((slope) => !slope || !hasParameter(slope));
  const errorAt = (b: Float64Array): Float64Array => valuesOf(error, parts, y.length, b);
  // A slope without a value is that of 0 to a power, whose limit is 0.
  const jacobianAt = (b: Float64Array): Float64Array[] =>
    slopes.map((slope) =>
      slope ? valuesOf(slope, parts, y.length, b).map((x) => -x || 0) : new Float64Array(y.length),
    );
  const constant = isLinear ? jacobianAt(reduced.offset) : undefined;
  const objective: Objective = {
    residuals: (theta) => projected(instruments, errorAt(coefficientsAt(reduced, theta))),
    columns: (theta) =>
      combinations(constant ?? jacobianAt(coefficientsAt(reduced, theta)), directions).map((column) =>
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
  const jacobian = constant ?? jacobianAt(estimates);
  const linearised = {
    ...fitInFull(new LeftSide(residuals, minimum.point.space), []),
    residuals,
    rss: dot(residuals, residuals),
  };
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
    regressors: combinations(jacobian, directions),
    instruments,
    isLinear,
    isExact: normOf(residuals) <= objective.exact,
    df,
    iterations: minimum.iterations,
  };
}

/** N′d: a gradient in b as one in θ. What the restrictions cancel becomes exactly 0. */
function inFreeCoefficients({ directions }: EquationFit, slopes: Float64Array): Float64Array {
  return Float64Array.from(directions, (direction) => {
    const slope = dot(direction, slopes);
    return Math.abs(slope) <= 1e-11 * dot(direction.map(Math.abs), slopes.map(Math.abs)) ? 0 : slope;
  });
}

/** The covariances of functions of the coefficients, from their gradients: the delta method. */
export function covariancesOf(fit: EquationFit, gradients: readonly Float64Array[]): number[][] {
  const free = gradients.map((slopes) => inFreeCoefficients(fit, slopes));
  return free.map((slopes) => timesVector(fit.covariance, slopes)).map((row) => free.map((other) => dot(row, other)));
}

/** A variance of 0 is that of a value which the restrictions fix. */
export const tested = (estimate: number, variance: number, { df }: EquationFit): Coefficient =>
  variance === 0 ? { estimate, stdError: 0, statistic: null, pValue: null } : coefficientOf(estimate, variance, df);
