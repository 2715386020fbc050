import { brentMinimum } from './brent';
import { addScaled, copyOf, dot, zeros, type Matrix } from './matrix';
import { sum } from './summary';

/** The natural cubic smoothing spline on even points of [0, 1]: S = (I + κ·D'R⁻¹D)⁻¹. It acts on each row. */
export interface Smoother {
  smooth(series: Matrix): Matrix;
  /** What smoothing removes: (I − S) times each row. */
  rough(series: Matrix): Matrix;
  /** The diagonal of I − S. */
  roughDiagonal(): Float64Array;
}

/**
 * Reinsch's form, I − S = Δ'B⁻¹Δ, where Δ takes second differences and B = h²R/κ + ΔΔ' has five
 * bands. A series then costs time in proportion to its length (Green and Silverman 1994, chapters 2 and 3).
 */
export function splineSmoother(points: number, kappa: number): Smoother {
  const inner = points - 2;
  const weight = (points - 1) ** -3 / kappa;

  // B = L·diag(1/reciprocal)·L', where L has a unit diagonal and the bands `first` and `second` below it.
  const reciprocal = new Float64Array(points);
  const first = new Float64Array(points);
  const second = reciprocal; // B's outer band is all ones.
  for (let i = 0; i < inner && kappa > 0; i++) {
    const coupling = weight / 6 - 4 - (i > 0 ? first[i - 1] : 0);
    const fromLast = i > 0 ? first[i - 1] ** 2 / reciprocal[i - 1] : 0;
    reciprocal[i] = 1 / ((2 * weight) / 3 + 6 - fromLast - (i > 1 ? second[i - 2] : 0));
    first[i] = coupling * reciprocal[i];
  }

  function rough(series: Matrix): Matrix {
    const removed = zeros(series.rows, points);
    const y = series.values;
    const r = removed.values;
    const solved = new Float64Array(points);
    for (let at = 0; at < y.length; at += points) {
      for (let i = 0, near = 0, far = 0, waiting = 0; i < inner; i++) {
        const value = y[at + i] - 2 * y[at + i + 1] + y[at + i + 2] - far - near;
        near = first[i] * value;
        far = waiting;
        waiting = solved[i] = reciprocal[i] * value;
      }
      let next = 0;
      let afterNext = 0;
      for (let i = inner - 1; i >= 0; i--) {
        const value = solved[i] - second[i] * afterNext - first[i] * next;
        r[at + i + 2] = value - 2 * next + afterNext;
        afterNext = next;
        next = value;
      }
      r[at + 1] = afterNext - 2 * next;
      r[at] = next;
    }
    return removed;
  }

  function smooth(series: Matrix): Matrix {
    const smoothed = copyOf(series);
    addScaled(smoothed.values, -1, rough(series).values);
    return smoothed;
  }

  /** Only the central bands of B⁻¹ are needed, and they follow from L (Hutchinson and de Hoog 1985). */
  function roughDiagonal(): Float64Array {
    // Entry i of a band lies at place i + 2, between zeros.
    const [on, off1, off2] = [0, 1, 2].map(() => new Float64Array(points + 2));
    for (let i = inner - 1; i >= 0; i--) {
      off2[i + 2] = -first[i] * off1[i + 3] - second[i] * on[i + 4];
      off1[i + 2] = -first[i] * on[i + 3] - second[i] * off1[i + 3];
      on[i + 2] = reciprocal[i] - first[i] * off1[i + 2] - second[i] * off2[i + 2];
    }
    return Float64Array.from(
      { length: points },
      (_, t) => on[t] + 4 * on[t + 1] + on[t + 2] - 4 * off1[t] - 4 * off1[t + 1] + 2 * off2[t],
    );
  }

  return { smooth, rough, roughDiagonal };
}

function generalisedScore(removed: Matrix, diagonal: Float64Array): number {
  return dot(removed.values, removed.values) / sum(diagonal) ** 2;
}

function leaveOneOutScore({ values, columns }: Matrix, diagonal: Float64Array): number {
  const weights = diagonal.map((entry) => entry ** -2);
  let score = 0;
  for (let at = 0; at < values.length; at += columns) {
    for (let t = 0; t < columns; t++) score += weights[t] * values[at + t] ** 2;
  }
  return score;
}

/** The κ that predicts the rows best, by ordinary or generalised cross-validation over the points. */
export function chooseSmoothing(series: Matrix, rule: 'CV' | 'GCV'): number {
  const points = series.columns;
  const kappaAt = (x: number): number => 16 ** (6 * x - 2) / (9 * (points - 1) ** 3);
  const scoreAt = (x: number): number => {
    const smoother = splineSmoother(points, kappaAt(x));
    return (rule === 'CV' ? leaveOneOutScore : generalisedScore)(smoother.rough(series), smoother.roughDiagonal());
  };
  return kappaAt(brentMinimum(scoreAt, { from: 1e-10, to: 3, start: 0.75, tolerance: 1e-5 }));
}
