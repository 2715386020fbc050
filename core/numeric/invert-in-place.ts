/**
 * Inverts a square matrix, stored by rows, by Gauss-Jordan elimination with row pivoting. It is for small systems
 * inside hot loops. Gives false, and leaves the matrix spoilt, at a pivot no larger than `negligible`.
 */
export function invertInPlace(matrix: Float64Array, size: number, negligible: number): boolean {
  const swapped: number[] = [];
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(matrix[i * size + k]) > Math.abs(matrix[best * size + k])) best = i;
    const pivot = matrix[best * size + k];
    if (!(Math.abs(pivot) > negligible)) return false;
    swapped.push(best);
    matrix[best * size + k] = 1;
    const row = k * size;
    for (let j = 0; j < size; j++) {
      const value = matrix[best * size + j] / pivot;
      matrix[best * size + j] = matrix[row + j];
      matrix[row + j] = value;
    }
    for (let other = 0; other < size * size; other += size) {
      const factor = matrix[other + k];
      if (other === row || factor === 0) continue;
      matrix[other + k] = 0;
      for (let j = 0; j < size; j++) matrix[other + j] -= factor * matrix[row + j];
    }
  }
  for (let k = size - 1; k >= 0; k--) {
    for (let row = 0; swapped[k] !== k && row < size * size; row += size) {
      const value = matrix[row + k];
      matrix[row + k] = matrix[row + swapped[k]];
      matrix[row + swapped[k]] = value;
    }
  }
  return true;
}
