import { rowOf, zeros, type Matrix } from './matrix';

export interface Cholesky {
  /** L, with L·L' the matrix. The square of a diagonal entry is what the earlier variables leave unexplained. */
  lower: Matrix;
  /** The variables that the earlier ones explain in full. Their columns of L are zero. */
  dependent: number[];
}

/** Factors a matrix of cross-products. A pivot no larger than `negligible(variable)` counts as zero. */
export function cholesky(
  { rows: size, values }: Matrix,
  negligible = (variable: number): number => 1e-13 * values[variable * size + variable],
): Cholesky {
  const lower = zeros(size, size);
  const l = lower.values;
  const dependent: number[] = [];
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = values[i * size + j];
      for (let k = 0; k < j; k++) rest -= l[i * size + k] * l[j * size + k];
      if (j < i) l[i * size + j] = l[j * size + j] > 0 ? rest / l[j * size + j] : 0;
      else if (rest > negligible(i)) l[i * size + i] = Math.sqrt(rest);
      else dependent.push(i);
    }
  }
  return { lower, dependent };
}

/** Solves L'x = b. A short b uses the leading block of L, and a dependent variable gets 0. */
export function solveUpper({ lower: { rows: size, values: l } }: Cholesky, b: ArrayLike<number>): Float64Array {
  const x = Float64Array.from(b);
  for (let i = x.length - 1; i >= 0; i--) {
    for (let k = i + 1; k < x.length; k++) x[i] -= l[k * size + i] * x[k];
    x[i] = l[i * size + i] > 0 ? x[i] / l[i * size + i] : 0;
  }
  return x;
}

/** Solves L·L'x = b, on the same terms as `solveUpper`. */
export function solveWith(factor: Cholesky, b: ArrayLike<number>): Float64Array {
  const { rows: size, values: l } = factor.lower;
  const x = Float64Array.from(b);
  for (let i = 0; i < x.length; i++) {
    for (let k = 0; k < i; k++) x[i] -= l[i * size + k] * x[k];
    x[i] = l[i * size + i] > 0 ? x[i] / l[i * size + i] : 0;
  }
  return solveUpper(factor, x);
}

/** The inverse of the factored matrix, or of its leading block of the given size. */
export function inverseWith(factor: Cholesky, size = factor.lower.rows): Matrix {
  const inverse = zeros(size, size);
  for (let i = 0; i < size; i++) {
    const row = rowOf(inverse, i);
    row[i] = 1;
    row.set(solveWith(factor, row));
  }
  return inverse;
}
