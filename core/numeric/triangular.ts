// Square matrices are flat, row by row. A lower triangle L stands for the cross-product L·L′.
// Unlike those of cholesky.ts, these solves work in place on part of a larger buffer, and need every pivot above zero.

/** The product of two runs of `length` entries. */
export function dotAt(a: Float64Array, atA: number, b: Float64Array, atB: number, length: number): number {
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < length; i += 2) {
    even += a[atA + i] * b[atB + i];
    odd += a[atA + i + 1] * b[atB + i + 1];
  }
  return i < length ? even + odd + a[atA + i] * b[atB + i] : even + odd;
}

/** Solves L·x = b in place, for the first `size` rows of L and the entries of `b` from `at`. */
export function solveForward(lower: Float64Array, stride: number, size: number, b: Float64Array, at = 0): void {
  for (let i = 0; i < size; i++) b[at + i] = (b[at + i] - dotAt(lower, i * stride, b, at, i)) / lower[i * stride + i];
}

/** Solves L′·x = b in place. */
export function solveBackward(lower: Float64Array, stride: number, size: number, b: Float64Array): void {
  for (let i = size - 1; i >= 0; i--) {
    const x = (b[i] /= lower[i * stride + i]);
    for (let j = 0; j < i; j++) b[j] -= lower[i * stride + j] * x;
  }
}

/** (L·L′)⁻¹, as a full `size` × `size` matrix. */
export function inverseOfProduct(lower: Float64Array, stride: number, size: number): Float64Array {
  // Row j first holds column j of L⁻¹, from the diagonal on. The products then fill in below the diagonal.
  const inverse = new Float64Array(size * size);
  for (let j = 0; j < size; j++) {
    const row = j * size;
    inverse[row + j] = 1 / lower[j * stride + j];
    for (let i = j + 1; i < size; i++) {
      inverse[row + i] = -dotAt(lower, i * stride + j, inverse, row + j, i - j) / lower[i * stride + i];
    }
  }
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) inverse[i * size + j] = dotAt(inverse, i * size + i, inverse, j * size + i, size - i);
  }
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) inverse[j * size + i] = inverse[i * size + j];
  return inverse;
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
    solveForward(lower, b.length, size, lower, row);
    const pivot = matrix[index * b.length + index] - dotAt(lower, row, lower, row, size);
    members[size] = index;
    lower[row + size] = Math.sqrt(pivot);
    scaled[size] = (b[index] - dotAt(lower, row, scaled, 0, size)) / lower[row + size];
    this.value = pivot > 0 ? this.value + scaled[size] ** 2 : Infinity;
  }
}
