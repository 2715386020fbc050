import { tridiagonalise } from './householder';
import { addScaled, copyOf, dot, rowOf, scale, times, timesTransposed, zeros, type Matrix } from './matrix';
import { createRandom } from './random';
import { inverseStep, tridiagonalEigenvalues } from './tridiagonal';

export interface SymmetricEigen {
  /** All eigenvalues, falling. */
  values: Float64Array;
  /** The first `count` eigenvectors, as rows of unit length. */
  vectors(count: number): Matrix;
}

/** Scales the lower triangle so that its largest entry has size 1, and returns the size that it had. */
function normalise({ rows: size, values }: Matrix): number {
  let largest = 0;
  for (let i = 0; i < size; i++) {
    for (let at = i * size; at <= i * size + i; at++)
      if (Math.abs(values[at]) > largest) largest = Math.abs(values[at]);
  }
  const factor = largest > 0 ? 1 / largest : 1;
  for (let i = 0; i < size; i++) for (let at = i * size; at <= i * size + i; at++) values[at] *= factor;
  return largest;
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

/** Orthonormal rows with the span of the given ones, which may be nearly alike. */
export function orthonormalised(rows: Matrix): Matrix {
  const basis = copyOf(rows);
  for (let row = 0; row < basis.rows; row++) {
    // Twice, since once may leave little but rounding.
    orthonormaliseRow(basis, row);
    orthonormaliseRow(basis, row);
  }
  return basis;
}

/** Overwrites the matrix, and reads it again for the vectors. */
export function decomposeInPlace(work: Matrix): SymmetricEigen {
  const size = work.rows;
  const largest = normalise(work);
  const reduction = tridiagonalise(work);
  const shifts = tridiagonalEigenvalues(reduction);

  function vectors(count: number): Matrix {
    const found = zeros(count, size);
    const room = new Float64Array(3 * size);
    const random = createRandom(1);
    for (let k = 0; k < count; k++) {
      const vector = rowOf(found, k);
      for (let i = 0; i < size; i++) vector[i] = random.uniform() - 0.5;
      // Just off the eigenvalue, so that all directions of a repeated one grow alike.
      const shift = shifts[k] + 1e-14 * Math.max(1, Math.abs(shifts[0]));
      // Each step shrinks the other directions by that offset over their gap. Earlier ones are taken out anyway.
      const steps = shifts[k] - shifts[k + 1] > 1e-6 ? 2 : 3;
      for (let step = 0; step < steps; step++) {
        inverseStep(reduction, shift, vector, room);
        orthonormaliseRow(found, k);
      }
    }
    reduction.restore(found);
    return found;
  }
  return { values: shifts.map((value) => value * largest), vectors };
}

/**
 * Principal components need a few eigenvectors many times over. Finding only those, by inverse
 * iteration, takes a small part of the time of ml-matrix's full decomposition.
 */
export const symmetricEigen = (matrix: Matrix): SymmetricEigen => decomposeInPlace(copyOf(matrix));

const settledWithin = 1e-11;

/** Block iteration from a guess, which gives up after `mostSteps`. */
function refineSubspace(matrix: Matrix, guess: Matrix, mostSteps: number): Matrix | undefined {
  let basis = guess;
  for (let step = 0; step < mostSteps; step++) {
    const image = timesTransposed(basis, matrix);
    const outside = times(timesTransposed(image, basis), basis);
    addScaled(outside.values, -1, image.values);
    let settled = true;
    for (let k = 0; k < image.rows; k++) {
      const [stray, whole] = [rowOf(outside, k), rowOf(image, k)];
      settled &&= dot(stray, stray) < settledWithin ** 2 * dot(whole, whole);
      orthonormaliseRow(image, k);
    }
    if (settled) return image;
    basis = image;
  }
  return undefined;
}

/**
 * For a run of similar matrices of cross-products: orthonormal rows that span the first `count` eigenvectors of each.
 * Where those stand clear of the rest, a few steps from the last answer replace a full reduction. The matrix is formed
 * on demand and may be overwritten. A caller that needs the decomposition too passes a function that remembers it.
 */
export function subspaceTracker(count: number): (matrix: () => Matrix, decomposed?: () => SymmetricEigen) => Matrix {
  let last: Matrix | undefined;
  let pace = 1;
  return (matrix, decomposed = () => decomposeInPlace(matrix())) => {
    if (count === 0) return zeros(0, matrix().rows);
    const affordableSteps = last ? Math.ceil(last.columns / count) : 0;
    last =
      last && pace ** affordableSteps < settledWithin ? refineSubspace(matrix(), last, affordableSteps) : undefined;
    if (last) return last;
    const { values, vectors } = decomposed();
    pace = Math.abs(values[count] / values[count - 1]);
    return (last = vectors(count));
  };
}
