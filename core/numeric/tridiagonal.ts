import { dot, scale, type Matrix } from './matrix';

/** A symmetric tridiagonal matrix. `beside[i]` joins places i and i + 1. */
export interface Tridiagonal {
  diagonal: Float64Array;
  beside: Float64Array;
}

export interface Reduction extends Tridiagonal {
  /** Turns an eigenvector of the tridiagonal matrix into one of the matrix that was reduced, in place. */
  restore(vector: Float64Array): void;
}

/**
 * One sweep over the lower triangle of the leading block, two rows at a time, which ends one reflection and
 * begins the next: A −= v·w' + w·v', and then product = A·next.
 */
function reflectAndMultiply(
  { columns: stride, values: a }: Matrix,
  size: number,
  [v, w, next, product]: Float64Array[],
): void {
  product.fill(0);
  if (size % 2) product[0] = (a[0] -= 2 * v[0] * w[0]) * next[0];
  for (let i = size % 2; i < size; i += 2) {
    const upper = i * stride;
    const lower = upper + stride;
    // prettier-ignore
    const v0 = v[i], v1 = v[i + 1], w0 = w[i], w1 = w[i + 1], next0 = next[i], next1 = next[i + 1];
    const corner = (a[lower + i] -= v1 * w0 + w1 * v0);
    let sum0 = (a[upper + i] -= 2 * v0 * w0) * next0 + corner * next1;
    let sum1 = (a[lower + i + 1] -= 2 * v1 * w1) * next1 + corner * next0;
    for (let k = 0; k < i; k++) {
      // prettier-ignore
      const vk = v[k], wk = w[k], nextK = next[k];
      const a0 = (a[(upper + k) | 0] -= v0 * wk + w0 * vk);
      const a1 = (a[(lower + k) | 0] -= v1 * wk + w1 * vk);
      sum0 += a0 * nextK;
      sum1 += a1 * nextK;
      product[k] += a0 * next0 + a1 * next1;
    }
    product[i] += sum0;
    product[i + 1] += sum1;
  }
}

/** Overwrites a row with the v of a reflection I − v·v' that leaves only its last entry, and returns that entry. */
function toReflection(row: Float64Array): number {
  const squares = dot(row, row);
  if (squares < 1e-200) {
    row.fill(0);
    return 0;
  }
  const last = row[row.length - 1];
  const kept = last > 0 ? -Math.sqrt(squares) : Math.sqrt(squares);
  row[row.length - 1] -= kept;
  scale(row, 1 / Math.sqrt(squares - last * kept));
  return kept;
}

/** Householder's reduction of a symmetric matrix, whose lower triangle it overwrites with the reflections. */
export function tridiagonalise(matrix: Matrix): Reduction {
  const { rows: size, values: a } = matrix;
  const diagonal = new Float64Array(size);
  const beside = new Float64Array(size);
  const reflections = Array.from({ length: size }, (_, i) => a.subarray(i * size, i * size + i));
  let v: Float64Array = new Float64Array(size);
  let [w, product] = [new Float64Array(size), new Float64Array(size)];
  for (let i = size - 1; i >= 0; i--) {
    for (let k = 0; k <= i; k++) a[i * size + k] -= v[i] * w[k] + w[i] * v[k];
    diagonal[i] = a[i * size + i];
    if (i === 0) break;
    const next = reflections[i];
    beside[i - 1] = toReflection(next);
    reflectAndMultiply(matrix, i, [v, w, next, product]);
    const along = dot(next, product) / 2;
    for (let k = 0; k < i; k++) product[k] -= along * next[k];
    [v, w, product] = [next, product, w];
  }

  function restore(vector: Float64Array): void {
    for (const reflection of reflections) {
      const along = dot(reflection, vector);
      for (let k = 0; k < reflection.length; k++) vector[k] -= along * reflection[k];
    }
  }
  return { diagonal, beside, restore };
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

/** One step of inverse iteration: x becomes a multiple of (T − shift·I)⁻¹x, by elimination with row exchanges. */
export function inverseStep({ diagonal, beside }: Tridiagonal, shift: number, x: Float64Array): void {
  const size = x.length;
  // The shift is an eigenvalue, so a pivot may vanish; any tiny one gives the same direction.
  const nonzero = (pivot: number): number => (Math.abs(pivot) > 1e-18 ? pivot : 1e-18);
  const upper = Array<number>(3 * size).fill(0);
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
