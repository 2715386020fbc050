import { dotAt, zeros, type Matrix } from './matrix';

// Ours, since ml-matrix's factor can neither pass over a dependent variable nor grow in place, row by row, in a search.
// A lower triangle L is flat, with its rows `stride` apart, and stands for the cross-product L·L′.

/** A dependent variable has no pivot, and gets 0. */
const over = (value: number, pivot: number): number => (pivot > 0 ? value / pivot : 0);

/** Solves L·x = b in place, for the first `size` rows of L and the entries of `b` from `at`. */
export function solveForward(lower: Float64Array, stride: number, size: number, b: Float64Array, at = 0): void {
  for (let i = 0; i < size; i++) {
    b[at + i] = over(b[at + i] - dotAt(lower, i * stride, b, at, i), lower[i * stride + i]);
  }
}

/** Solves L′·x = b in place. */
export function solveBackward(lower: Float64Array, stride: number, size: number, b: Float64Array): void {
  for (let i = size - 1; i >= 0; i--) {
    const x = (b[i] = over(b[i], lower[i * stride + i]));
    for (let j = 0; j < i; j++) b[j] -= lower[i * stride + j] * x;
  }
}

/** (L·L′)⁻¹, as a full `size` × `size` matrix. */
export function inverseOfProduct(lower: Float64Array, stride: number, size: number): Float64Array {
  // Row j first holds column j of L⁻¹, from the diagonal on. The products then fill in below the diagonal.
  const inverse = new Float64Array(size * size);
  for (let j = 0; j < size; j++) {
    const row = j * size;
    inverse[row + j] = over(1, lower[j * stride + j]);
    for (let i = j + 1; i < size; i++) {
      inverse[row + i] = over(-dotAt(lower, i * stride + j, inverse, row + j, i - j), lower[i * stride + i]);
    }
  }
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) inverse[i * size + j] = dotAt(inverse, i * size + i, inverse, j * size + i, size - i);
  }
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) inverse[j * size + i] = inverse[i * size + j];
  return inverse;
}

export interface Cholesky {
  /** The square of a diagonal entry is what the earlier variables leave unexplained. */
  lower: Matrix;
  /** The variables that the earlier ones explain in full. Their columns of L are zero. */
  dependent: number[];
}

/** Row `size` of L holds a new variable's products with the earlier ones. Solves it, and gives what is left of `square`. */
export function nextPivot(lower: Float64Array, stride: number, size: number, square: number): number {
  solveForward(lower, stride, size, lower, size * stride);
  return square - dotAt(lower, size * stride, lower, size * stride, size);
}

/** Factors a matrix of cross-products. A pivot no larger than `negligible(variable)` counts as zero. */
export function cholesky(
  { rows: size, values }: Matrix,
  negligible = (variable: number): number => 1e-13 * values[variable * size + variable],
): Cholesky {
  const lower = zeros(size, size);
  const dependent: number[] = [];
  for (let i = 0; i < size; i++) {
    for (let j = i * size; j < i * size + i; j++) lower.values[j] = values[j];
    const pivot = nextPivot(lower.values, size, i, values[i * size + i]);
    if (pivot > negligible(i)) lower.values[i * size + i] = Math.sqrt(pivot);
    else dependent.push(i);
  }
  return { lower, dependent };
}

/** Solves L·L′x = b. */
export function solveWith({ lower }: Cholesky, b: ArrayLike<number>): Float64Array {
  const x = Float64Array.from(b);
  solveForward(lower.values, lower.rows, x.length, x);
  solveBackward(lower.values, lower.rows, x.length, x);
  return x;
}

/** The inverse of the factored matrix, or of its leading block of the given size. */
export function inverseWith({ lower }: Cholesky, size = lower.rows): Matrix {
  return { rows: size, columns: size, values: inverseOfProduct(lower.values, lower.rows, size) };
}

/** The quadratic form b′V⁻¹b on a set of indices that grows one at a time, by extending V's Cholesky factor. */
export class GrowingQuadraticForm {
  value = 0;
  size = 0;
  private readonly members: Int32Array;
  private readonly lower: Float64Array;
  private readonly scaled: Float64Array;

  constructor(
    private readonly b: Float64Array,
    private readonly matrix: Float64Array,
  ) {
    this.members = new Int32Array(b.length);
    this.lower = new Float64Array(matrix.length);
    this.scaled = new Float64Array(b.length);
  }

  clear(): void {
    this.value = this.size = 0;
  }

  /** The form is infinite from the moment that V is singular on the set. */
  add(index: number): void {
    const { members, lower, scaled, matrix, b } = this;
    const size = this.size++;
    if (this.value === Infinity) return;
    const row = size * b.length;
    for (let i = 0; i < size; i++) lower[row + i] = matrix[index * b.length + members[i]];
    const pivot = nextPivot(lower, b.length, size, matrix[index * b.length + index]);
    members[size] = index;
    lower[row + size] = Math.sqrt(pivot);
    scaled[size] = (b[index] - dotAt(lower, row, scaled, 0, size)) / lower[row + size];
    this.value = pivot > 0 ? this.value + scaled[size] ** 2 : Infinity;
  }
}
