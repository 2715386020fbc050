import { scale } from './matrix';

/** A symmetric tridiagonal matrix. `beside[i]` joins places i and i + 1. */
export interface Tridiagonal {
  diagonal: Float64Array;
  beside: Float64Array;
}

/**
 * All eigenvalues, falling, by QR steps with Wilkinson's shift in the form without square roots (Pal, Walker and
 * Kahan, in Parlett 1980, section 8.15). The matrix should be scaled to about 1.
 */
export function tridiagonalEigenvalues({ diagonal, beside }: Tridiagonal): Float64Array {
  const d = diagonal.slice();
  const squares = beside.map((entry) => entry * entry);
  for (let end = d.length - 1; end > 0;) {
    let start = end;
    while (start > 0 && squares[start - 1] > 1e-32 * Math.abs(d[start - 1] * d[start]) + 1e-40) start--;
    if (start === end) {
      end--;
      continue;
    }
    const half = (d[end - 1] - d[end]) / 2;
    const root = Math.sqrt(half * half + squares[end - 1]);
    const shift = d[end] - squares[end - 1] / (half < 0 ? half - root : half + root);
    let cos2 = 1;
    let sin2 = 0;
    let gamma = d[start] - shift;
    let pivot2 = gamma * gamma;
    for (let k = start; k < end; k++) {
      const length2 = pivot2 + squares[k];
      if (k > start) squares[k - 1] = sin2 * length2;
      const lastCos2 = cos2;
      const lastGamma = gamma;
      cos2 = pivot2 / length2;
      sin2 = squares[k] / length2;
      gamma = cos2 * (d[k + 1] - shift) - sin2 * lastGamma;
      d[k] = lastGamma + (d[k + 1] - gamma);
      pivot2 = cos2 > 0 ? (gamma * gamma) / cos2 : lastCos2 * squares[k];
    }
    squares[end - 1] = sin2 * pivot2;
    d[end] = gamma + shift;
  }
  return d.sort().reverse();
}

/**
 * One step of inverse iteration: x becomes a multiple of (T − shift·I)⁻¹x, by elimination with row exchanges.
 * `upper` is room for the three bands that elimination leaves.
 */
export function inverseStep(
  { diagonal, beside }: Tridiagonal,
  shift: number,
  x: Float64Array,
  upper: Float64Array,
): void {
  const size = x.length;
  // The shift is an eigenvalue, so a pivot may vanish; any tiny one gives the same direction.
  const nonzero = (pivot: number): number => (Math.abs(pivot) > 1e-18 ? pivot : 1e-18);
  upper.fill(0);
  let pivot = diagonal[0] - shift;
  let next = beside[0];
  for (let i = 0; i < size - 1; i++) {
    const below = diagonal[i + 1] - shift;
    if (Math.abs(pivot) >= Math.abs(beside[i])) {
      const ratio = beside[i] / nonzero(pivot);
      upper[3 * i] = pivot;
      upper[3 * i + 1] = next;
      x[i + 1] -= ratio * x[i];
      pivot = below - ratio * next;
      next = beside[i + 1];
    } else {
      const ratio = pivot / beside[i];
      upper[3 * i] = beside[i];
      upper[3 * i + 1] = below;
      upper[3 * i + 2] = beside[i + 1];
      const exchanged = x[i];
      x[i] = x[i + 1];
      x[i + 1] = exchanged - ratio * x[i];
      pivot = next - ratio * below;
      next = -ratio * beside[i + 1];
    }
  }
  upper[3 * (size - 1)] = pivot;

  let largest = 0;
  for (let i = size - 1, after = 0, afterNext = 0; i >= 0; i--) {
    x[i] = (x[i] - upper[3 * i + 1] * after - upper[3 * i + 2] * afterNext) / nonzero(upper[3 * i]);
    afterNext = after;
    after = x[i];
    largest = Math.max(largest, Math.abs(after));
  }
  scale(x, 1 / largest);
}
