import { dot, rowOf, scale, type Matrix } from './matrix';
import type { Tridiagonal } from './tridiagonal';

interface Reduction extends Tridiagonal {
  /** Turns rows that are eigenvectors of the tridiagonal matrix into those of the matrix that was reduced, in place. */
  restore(vectors: Matrix): void;
}

/** A sweep over the lower triangle ends one reflection and begins the next: A −= v·w' + w·v', then product = A·next. */
interface Sweep {
  v: Float64Array;
  w: Float64Array;
  next: Float64Array;
  product: Float64Array;
}

/** The part of a sweep in the small triangle on the diagonal from row `from` up to row `to`. */
function sweepCorner({ columns, values: a }: Matrix, { v, w, next, product }: Sweep, from: number, to: number): void {
  for (let i = from; i < to; i++) {
    for (let k = from; k <= i; k++) {
      const entry = (a[i * columns + k] -= v[i] * w[k] + w[i] * v[k]);
      product[i] += entry * next[k];
      if (k < i) product[k] += entry * next[i];
    }
  }
}

/** The part of a sweep in four rows from i on, left of their corner. Most of a factor model's time is spent here. */
// prettier-ignore
function sweepRows({ columns, values: a }: Matrix, { v, w, next, product }: Sweep, i: number): void {
  const row0 = i * columns, row1 = row0 + columns, row2 = row1 + columns, row3 = row2 + columns;
  const v0 = v[i], v1 = v[i + 1], v2 = v[i + 2], v3 = v[i + 3];
  const w0 = w[i], w1 = w[i + 1], w2 = w[i + 2], w3 = w[i + 3];
  const next0 = next[i], next1 = next[i + 1], next2 = next[i + 2], next3 = next[i + 3];
  let sum0 = 0, sum1 = 0, sum2 = 0, sum3 = 0;
  for (let k = 0; k < i; k++) {
    const vk = v[k], wk = w[k], nextK = next[k];
    const a0 = (a[(row0 + k) | 0] -= v0 * wk + w0 * vk);
    const a1 = (a[(row1 + k) | 0] -= v1 * wk + w1 * vk);
    const a2 = (a[(row2 + k) | 0] -= v2 * wk + w2 * vk);
    const a3 = (a[(row3 + k) | 0] -= v3 * wk + w3 * vk);
    sum0 += a0 * nextK; sum1 += a1 * nextK; sum2 += a2 * nextK; sum3 += a3 * nextK;
    product[k] += a0 * next0 + a1 * next1 + (a2 * next2 + a3 * next3);
  }
  product[i] += sum0; product[i + 1] += sum1; product[i + 2] += sum2; product[i + 3] += sum3;
}

function sweepLeading(matrix: Matrix, size: number, sweep: Sweep): void {
  sweep.product.fill(0);
  sweepCorner(matrix, sweep, 0, size % 4);
  for (let i = size % 4; i < size; i += 4) {
    sweepRows(matrix, sweep, i);
    sweepCorner(matrix, sweep, i, i + 4);
  }
}

/** Applies the reflections to two vectors at once. Each step also takes the products that the next one needs. */
function reflectPair({ rows: size, values: a }: Matrix, x: Float64Array, y: Float64Array): void {
  let alongX = 0;
  let alongY = 0;
  for (let i = 0; i < size; i++) {
    const row = i * size;
    const nextRow = Math.min(i + 1, size - 1) * size;
    let nextX = a[nextRow + i] * x[i];
    let nextY = a[nextRow + i] * y[i];
    for (let k = 0; k < i; k++) {
      const entry = a[(row + k) | 0];
      const nextEntry = a[(nextRow + k) | 0];
      nextX += (x[k] -= alongX * entry) * nextEntry;
      nextY += (y[k] -= alongY * entry) * nextEntry;
    }
    alongX = nextX;
    alongY = nextY;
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

/** Householder's reduction of a symmetric matrix, in place. ml-matrix has it only inside a full decomposition. */
export function tridiagonalise(matrix: Matrix): Reduction {
  const { rows: size, values: a } = matrix;
  const diagonal = new Float64Array(size);
  const beside = new Float64Array(size);
  let v: Float64Array = new Float64Array(size);
  let [w, product] = [new Float64Array(size), new Float64Array(size)];
  for (let i = size - 1; i >= 0; i--) {
    for (let k = 0; k <= i; k++) a[i * size + k] -= v[i] * w[k] + w[i] * v[k];
    diagonal[i] = a[i * size + i];
    if (i === 0) break;
    const next = a.subarray(i * size, i * size + i);
    beside[i - 1] = toReflection(next);
    sweepLeading(matrix, i, { v, w, next, product });
    const along = dot(next, product) / 2;
    for (let k = 0; k < i; k++) product[k] -= along * next[k];
    [v, w, product] = [next, product, w];
  }

  function restore(vectors: Matrix): void {
    for (let k = 0; k < vectors.rows; k += 2) {
      reflectPair(matrix, rowOf(vectors, k), k + 1 < vectors.rows ? rowOf(vectors, k + 1) : new Float64Array(size));
    }
  }
  return { diagonal, beside, restore };
}
