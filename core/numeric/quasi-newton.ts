interface Minimum {
  point: number[];
  value: number;
}

type Objective = (point: readonly number[]) => number;

const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** Central differences, or one-sided ones at the edge of the objective's domain. */
function gradientAt(objective: Objective, { point, value }: Minimum): number[] {
  const step = 1e-6;
  return point.map((x, i) => {
    const above = objective(point.with(i, x + step));
    const below = objective(point.with(i, x - step));
    if (Number.isFinite(above - below)) return (above - below) / (2 * step);
    if (Number.isFinite(above)) return (above - value) / step;
    return Number.isFinite(below) ? (value - below) / step : 0;
  });
}

/** Backtracks until Armijo's condition holds. */
function searchLine(objective: Objective, from: Minimum, direction: number[], slope: number): Minimum | undefined {
  for (let length = 1; length > 1e-12; length *= 0.2) {
    const point = from.point.map((x, i) => x + length * direction[i]);
    const value = objective(point);
    if (value <= from.value + 1e-4 * length * slope) return { point, value };
  }
  return undefined;
}

/**
 * A local minimum by BFGS, for a few parameters of order 1. The objective returns Infinity or NaN
 * outside its domain.
 */
export function minimiseQuasiNewton(objective: Objective, start: readonly number[], maxIterations = 200): Minimum {
  let best: Minimum = { point: [...start], value: objective(start) };
  if (start.length === 0 || !Number.isFinite(best.value)) return best;

  const identity: number[][] = start.map((_, i) => start.map((_, j) => (i === j ? 1 : 0)));
  let inverseHessian = identity;
  let gradient = gradientAt(objective, best);
  for (let iteration = 0; iteration < maxIterations; iteration++) {
    const direction = inverseHessian.map((row) => -dot(row, gradient));
    const slope = dot(direction, gradient);
    const next = slope < 0 ? searchLine(objective, best, direction, slope) : undefined;
    if (!next || best.value - next.value <= 1e-11 * (1 + Math.abs(best.value))) {
      // Stale curvature can stall the search, so it ends only when steepest descent stalls too.
      if (inverseHessian === identity) return next ?? best;
      inverseHessian = identity;
      continue;
    }
    const nextGradient = gradientAt(objective, next);
    const s = next.point.map((x, i) => x - best.point[i]);
    const y = nextGradient.map((g, i) => g - gradient[i]);
    const curvature = dot(s, y);
    if (curvature > 0) {
      const hy = inverseHessian.map((row) => dot(row, y));
      const scale = 1 + dot(y, hy) / curvature;
      inverseHessian = inverseHessian.map((row, i) =>
        row.map((h, j) => h + (scale * s[i] * s[j] - hy[i] * s[j] - s[i] * hy[j]) / curvature),
      );
    }
    best = next;
    gradient = nextGradient;
  }
  return best;
}
