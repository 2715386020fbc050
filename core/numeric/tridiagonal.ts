import { scale, type Matrix } from './matrix';

/** A symmetric tridiagonal matrix. `beside[i]` joins places i and i + 1. */
export interface Tridiagonal {
  diagonal: Float64Array;
  beside: Float64Array;
}

export interface Reduction extends Tridiagonal {
  /** Turns an eigenvector of the tridiagonal matrix into one of the matrix that was reduced, in place. */
  restore(vector: Float64Array): void;
}

/** product = A·v over the leading block, from its lower triangle, two rows at a time. */
function multiplyLeading(a: Float64Array, stride: number, size: number, v: Float64Array, product: Float64Array): void {
  product.fill(0, 0, size);
  if (size % 2) product[0] = a[0] * v[0];
  for (let i = size % 2; i < size; i += 2) {
    const upper = i * stride;
    const lower = upper + stride;
    const v0 = v[i];
    const v1 = v[i + 1];
    let sum0 = a[upper + i] * v0 + a[lower + i] * v1;
    let sum1 = a[lower + i] * v0 + a[lower + i + 1] * v1;
    for (let k = 0; k < i; k++) {
      const a0 = a[(upper + k) | 0];
      const a1 = a[(lower + k) | 0];
      sum0 += a0 * v[k];
      sum1 += a1 * v[k];
      product[k] += a0 * v0 + a1 * v1;
    }
    product[i] += sum0;
    product[i + 1] += sum1;
  }
}

/** A −= v·w' + w·v' over the lower triangle of the leading block, two rows at a time. */
function subtractRankTwo(a: Float64Array, stride: number, size: number, v: Float64Array, w: Float64Array): void {
  if (size % 2) a[0] -= 2 * v[0] * w[0];
  for (let i = size % 2; i < size; i += 2) {
    const upper = i * stride;
    const lower = upper + stride;
    const v0 = v[i];
    const v1 = v[i + 1];
    const w0 = w[i];
    const w1 = w[i + 1];
    for (let k = 0; k <= i; k++) {
      const vk = v[k];
      const wk = w[k];
      a[(upper + k) | 0] -= v0 * wk + w0 * vk;
      a[(lower + k) | 0] -= v1 * wk + w1 * vk;
    }
    a[lower + i + 1] -= 2 * v1 * w1;
  }
}

/** Householder's reduction of a symmetric matrix, which it overwrites with the reflections. */
export function tridiagonalise({ rows: size, values: a }: Matrix): Reduction {
  const diagonal = new Float64Array(size);
  const beside = new Float64Array(size);
  const v = new Float64Array(size);
  const w = new Float64Array(size);
  for (let i = size - 1; i >= 0; i--) {
    const row = i * size;
    diagonal[i] = a[row + i];
    let squares = 0;
    for (let k = 0; k < i; k++) squares += a[row + k] ** 2;
    if (squares < 1e-200) {
      a.fill(0, row, row + i);
      continue;
    }
    // The reflection I − v·v', with |v|² = 2, leaves of this row only the entry beside the diagonal.
    const last = a[row + i - 1];
    beside[i - 1] = last > 0 ? -Math.sqrt(squares) : Math.sqrt(squares);
    a[row + i - 1] -= beside[i - 1];
    const norm = Math.sqrt(squares - last * beside[i - 1]);
    for (let k = 0; k < i; k++) v[k] = a[row + k] /= norm;

    multiplyLeading(a, size, i, v, w);
    let along = 0;
    for (let k = 0; k < i; k++) along += v[k] * w[k];
    for (let k = 0; k < i; k++) w[k] -= (along / 2) * v[k];
    subtractRankTwo(a, size, i, v, w);
  }

  function restore(vector: Float64Array): void {
    for (let i = 1; i < size; i++) {
      let along = 0;
      for (let k = 0; k < i; k++) along += a[i * size + k] * vector[k];
      for (let k = 0; k < i; k++) vector[k] -= along * a[i * size + k];
    }
  }
  return { diagonal, beside, restore };
}

/** All eigenvalues, falling, by QR steps with Wilkinson's shift. The matrix should be scaled to about 1. */
export function tridiagonalEigenvalues({ diagonal, beside }: Tridiagonal): Float64Array {
  const d = diagonal.slice();
  const e = beside.slice();
  for (let end = d.length - 1; end > 0;) {
    let start = end;
    while (start > 0 && Math.abs(e[start - 1]) > 1e-16 * (Math.abs(d[start - 1]) + Math.abs(d[start])) + 1e-30) start--;
    if (start === end) {
      end--;
      continue;
    }
    const half = (d[end - 1] - d[end]) / 2;
    const root = Math.sqrt(half * half + e[end - 1] ** 2);
    let x = d[start] - d[end] + e[end - 1] ** 2 / (half < 0 ? half - root : half + root);
    let bulge = e[start];
    for (let k = start; k < end; k++) {
      const length = Math.sqrt(x * x + bulge * bulge);
      const cos = length > 0 ? x / length : 1;
      const sin = length > 0 ? bulge / length : 0;
      if (k > start) e[k - 1] = length;
      const turn = (d[k + 1] - d[k]) * sin + 2 * cos * e[k];
      d[k] += sin * turn;
      d[k + 1] -= sin * turn;
      x = e[k] = cos * turn - e[k];
      if (k + 1 < end) {
        bulge = sin * e[k + 1];
        e[k + 1] *= cos;
      }
    }
  }
  return d.sort().reverse();
}

/** One step of inverse iteration: x becomes a multiple of (T − shift·I)⁻¹x, by elimination with row exchanges. */
export function inverseStep({ diagonal, beside }: Tridiagonal, shift: number, x: Float64Array): void {
  const size = x.length;
  // The shift is an eigenvalue, so a pivot may vanish; any tiny one gives the same direction.
  const nonzero = (pivot: number): number => (Math.abs(pivot) > 1e-18 ? pivot : 1e-18);
  const upper = new Float64Array(3 * size);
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
