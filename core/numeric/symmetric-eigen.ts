import { addScaled, copyOf, dot, rowOf, scale, times, timesTransposed, zeros, type Matrix } from './matrix';
import { createRandom } from './random';
import { inverseStep, tridiagonalEigenvalues, tridiagonalise } from './tridiagonal';

export interface SymmetricEigen {
  /** All eigenvalues, falling. */
  values: Float64Array;
  /** The first `count` eigenvectors, as rows of unit length. */
  vectors(count: number): Matrix;
}

/** Makes one row a unit vector at right angles to the rows before it. */
function orthonormaliseRow(rows: Matrix, row: number): void {
  const vector = rowOf(rows, row);
  for (let earlier = 0; earlier < row; earlier++) {
    const other = rowOf(rows, earlier);
    addScaled(vector, -dot(vector, other), other);
  }
  scale(vector, 1 / Math.sqrt(dot(vector, vector)));
}

/**
 * Principal components need a few eigenvectors many times over. Finding only those, by inverse
 * iteration, takes a small part of the time of ml-matrix's full decomposition.
 */
export function symmetricEigen(matrix: Matrix): SymmetricEigen {
  const size = matrix.rows;
  const work = copyOf(matrix);
  let largest = 0;
  for (let i = 0; i < work.values.length; i++) largest = Math.max(largest, Math.abs(work.values[i]));
  if (largest > 0) scale(work.values, 1 / largest);
  const reduction = tridiagonalise(work);
  const shifts = tridiagonalEigenvalues(reduction);

  function vectors(count: number): Matrix {
    const found = zeros(count, size);
    const random = createRandom(1);
    for (let k = 0; k < count; k++) {
      const vector = rowOf(found, k);
      for (let i = 0; i < size; i++) vector[i] = random.uniform() - 0.5;
      // Just off the eigenvalue, so that all directions of a repeated one grow alike.
      const shift = shifts[k] + 1e-14 * Math.max(1, Math.abs(shifts[0]));
      for (let step = 0; step < 3; step++) {
        inverseStep(reduction, shift, vector);
        orthonormaliseRow(found, k);
      }
    }
    for (let k = 0; k < count; k++) reduction.restore(rowOf(found, k));
    return found;
  }
  return { values: shifts.map((value) => value * largest), vectors };
}

const SETTLED = 1e-12;

/** Block iteration from a guess. It gives up once its pace shows that a full reduction would be quicker. */
function refineSubspace(matrix: Matrix, guess: Matrix): Matrix | undefined {
  const affordableSteps = matrix.rows / guess.rows;
  let basis = guess;
  let lastError = Infinity;
  for (let step = 1; step <= affordableSteps; step++) {
    const image = timesTransposed(basis, matrix);
    const outside = times(timesTransposed(image, basis), basis);
    addScaled(outside.values, -1, image.values);
    let error = 0;
    for (let k = 0; k < basis.rows; k++) {
      const [stray, whole] = [rowOf(outside, k), rowOf(image, k)];
      error = Math.max(error, Math.sqrt(dot(stray, stray) / dot(whole, whole)));
    }
    if (error < SETTLED) return basis;
    if (!(error * (error / lastError) ** (affordableSteps - step) < SETTLED)) return undefined;
    for (let k = 0; k < image.rows; k++) orthonormaliseRow(image, k);
    [basis, lastError] = [image, error];
  }
  return undefined;
}

/**
 * Orthonormal rows that span the first `count` eigenvectors of a matrix of cross-products.
 * The answer for a similar matrix, as `guess`, saves most of the work when those stand clear of the rest.
 */
export function dominantSubspace(matrix: Matrix, count: number, guess?: Matrix): Matrix {
  if (count === 0) return zeros(0, matrix.rows);
  return (guess?.rows === count && refineSubspace(matrix, guess)) || symmetricEigen(matrix).vectors(count);
}
