/**
 * Nonlinear least squares.
 * Moré, J. J. (1978). The Levenberg-Marquardt algorithm: implementation and theory. Lecture Notes in Mathematics 630.
 */
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { solveBackward } from '../../numeric/cholesky';
import { dot } from '../../numeric/matrix';
import { scratchCopy, scratchVector } from '../../numeric/scratch';
import { ProtectedSpace } from '../regression/protected-space';

export interface Objective {
  /** NaN where there is no value. */
  residuals(theta: Float64Array): Float64Array;
  /** H: minus the derivatives of the residuals, a column for each of θ. */
  columns(theta: Float64Array): Float64Array[];
  /** Residuals of no larger a norm are an exact fit. */
  exact: number;
}

/** A point, and the linear model of the residuals around it. */
export interface Point {
  theta: Float64Array;
  norm: number;
  /** H, orthogonalised: as exact as Householder's QR. It leaves out the columns that are not identified. */
  space: ProtectedSpace;
  /** The residuals' coordinates in that space. */
  along: Float64Array;
  /** The share of the residuals' norm that lies in that space: 0 at a minimum. */
  cosine: number;
}

export interface Minimum {
  point: Point;
  iterations: number;
  converged: boolean;
}

export const identifiedAbove = 1e-11;

export const normOf = (values: Float64Array): number => Math.sqrt(dot(values, values));

export const isIdentified = ({ space }: Point): boolean => space.kept.length === space.columns.length;

export function pointAt(objective: Objective, theta: Float64Array, residuals = objective.residuals(theta)): Point {
  const space = new ProtectedSpace(residuals.length, objective.columns(theta), identifiedAbove);
  const along = scratchVector(space.rank);
  space.removeFrom(scratchCopy(residuals), along);
  const norm = normOf(residuals);
  return { theta, norm, space, along, cosine: norm <= objective.exact ? 0 : normOf(along) / norm };
}

/** Least squares of the residuals on H. A column that is not identified gets 0. */
export function gaussNewtonStep({ space, along, theta }: Point): Float64Array {
  const { rank } = space;
  const solved = scratchCopy(along);
  solveBackward(space.factor(), rank, rank, solved);
  const step = scratchVector(theta.length);
  space.kept.forEach((j, i) => (step[j] = solved[i]));
  return step;
}

interface Step {
  move: Float64Array;
  /** ‖D·move‖ */
  length: number;
  damping: number;
  /** ‖H·move‖² */
  explained: number;
}

/** The best step whose scaled length is about `radius` or less (Moré, section 5). */
function stepper(point: Point, scales: Float64Array): (radius: number) => Step {
  const { space, along } = point;
  const move = gaussNewtonStep(point);
  const full = { move, length: normOf(move.map((x, j) => x * scales[j])), damping: 0, explained: dot(along, along) };
  let decomposition: SingularValueDecomposition | undefined;

  return (radius) => {
    if (isIdentified(point) && full.length <= 1.1 * radius) return full;
    const padded = (entry: (i: number) => number) => Array.from(scales, (_, i) => (i < space.rank ? entry(i) : 0));
    decomposition ??= new SingularValueDecomposition(
      new Matrix(space.columns.map((column, j) => padded((i) => dot(space.basis[i], column) / scales[j]))).transpose(),
    );
    const { diagonal: sigma, leftSingularVectors: u, rightSingularVectors: v } = decomposition;
    const pull = Matrix.rowVector(padded((i) => along[i]))
      .mmul(u)
      .getRow(0);
    const scaledAt = (damping: number): Float64Array =>
      Float64Array.from(sigma, (s, i) => (i < space.rank && s > 0 ? (s * pull[i]) / (s * s + damping) : 0));

    let [damping, z] = [0, scaledAt(0)];
    // Newton's method on 1/‖z‖, which is nearly linear in the damping.
    for (let trial = 0; trial < 30 && normOf(z) > 1.1 * radius; trial++) {
      const slope = z.reduce((sum, x, i) => sum + (x && (x * x) / (sigma[i] ** 2 + damping)), 0);
      damping += ((normOf(z) / radius - 1) * dot(z, z)) / slope;
      z = scaledAt(damping);
    }
    const scaled = v.mmul(Matrix.columnVector(z)).getColumn(0);
    const explained = z.reduce((sum, x, i) => sum + (sigma[i] * x) ** 2, 0);
    return { move: scales.map((scale, j) => scaled[j] / scale), length: normOf(z), damping, explained };
  };
}

const moved = ({ theta }: Point, move: Float64Array): Float64Array => theta.map((value, j) => value + move[j]);

function levenbergMarquardt(objective: Objective, start: Point, maxIterations: number, tick: () => void): Minimum {
  let point = start;
  let scales = Float64Array.from(start.space.columns, (column) => normOf(column) || 1);
  let radius = 100 * (normOf(start.theta.map((value, j) => value * scales[j])) || 1);
  let iterations = 0;
  for (; point.cosine > 1e-10 && iterations < maxIterations; iterations++) {
    tick();
    const from = point;
    scales = scales.map((scale, j) => Math.max(scale, normOf(from.space.columns[j])));
    const stepWithin = stepper(from, scales);
    while (point === from) {
      const { move, length, damping, explained } = stepWithin(radius);
      if (iterations === 0) radius = Math.min(radius, length);
      // As shares of the sum of squares (Moré, section 4).
      const slope = (explained + damping * length ** 2) / from.norm ** 2;
      const predicted = slope + (damping * length ** 2) / from.norm ** 2;
      if (!(predicted > Number.EPSILON / 4)) return { point, iterations, converged: point.cosine <= 1e-4 };
      const theta = moved(from, move);
      const residuals = objective.residuals(theta);
      const ratio = normOf(residuals) / from.norm;
      const actual = ratio < 10 ? 1 - ratio ** 2 : -Infinity;
      if (actual <= 0.25 * predicted) {
        const shrinkage = actual >= 0 ? 0.5 : Math.max(0.1, slope / (2 * slope - actual));
        radius = shrinkage * Math.min(radius, 10 * length);
      } else if (damping === 0 || actual >= 0.75 * predicted) radius = 2 * length;
      if (actual >= 1e-4 * predicted) point = pointAt(objective, theta, residuals);
    }
  }
  return { point, iterations, converged: point.cosine <= 1e-10 };
}

/**
 * Where damped steps fail, full ones are tried from the start, uphill too. That rescues error-correction equations,
 * whose long-run coefficients damped steps can send to infinity.
 */
export function minimise(objective: Objective, theta: Float64Array, maxIterations: number, tick: () => void): Minimum {
  let point = pointAt(objective, theta);
  const damped = levenbergMarquardt(objective, point, maxIterations, tick);
  if (damped.converged && isIdentified(damped.point)) return damped;
  for (let step = 1; step <= Math.min(20, maxIterations) && Number.isFinite(point.norm); step++) {
    point = pointAt(objective, moved(point, gaussNewtonStep(point)));
    if (isIdentified(point) && point.cosine <= 1e-8)
      return { point, iterations: damped.iterations + step, converged: true };
  }
  return damped;
}
