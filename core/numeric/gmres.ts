import { addScaled, dot, scale } from './matrix';
import { multiplySparse, type SparseLu, type SparseMatrix } from './sparse-lu';
import { unfilledFloats } from './unfilled';

/** GMRES, preconditioned on the right (Saad and Schultz, 1986). It keeps its vectors from one solve to the next. */
export class Gmres {
  private readonly basis: Float64Array[] = [];
  /** Each vector of the basis after the factors have been applied to it. */
  private readonly directions: Float64Array[] = [];

  /** `size` is that of the largest system. */
  constructor(private readonly size: number) {}

  /** Writes x until |b − A·x| is `reduction` times |b|, or the steps are spent. Gives the reduction that it reached. */
  solve(
    matrix: SparseMatrix,
    factors: SparseLu,
    b: Float64Array,
    x: Float64Array,
    reduction: number,
    mostSteps: number,
  ): number {
    const vector = (k: number): Float64Array => (this.basis[k] ??= unfilledFloats(this.size)).subarray(0, b.length);
    const length = Math.sqrt(dot(b, b));
    x.fill(0);
    if (length === 0) return 0;
    vector(0).set(b);
    scale(vector(0), 1 / length);
    const triangle: number[][] = [];
    const rotations: { cos: number; sin: number }[] = [];
    const rightSide = [length];

    for (let k = 0; k < mostSteps && Math.abs(rightSide[k]) > reduction * length; k++) {
      const next = vector(k + 1);
      const direction = (this.directions[k] ??= unfilledFloats(this.size));
      factors.solve(vector(k), direction);
      multiplySparse(matrix, direction, next);
      const column: number[] = [];
      for (let j = 0; j <= k; j++) {
        column.push(dot(next, this.basis[j]));
        addScaled(next, -column[j], this.basis[j]);
      }
      const rest = Math.sqrt(dot(next, next));
      if (rest > 0) scale(next, 1 / rest);
      rotations.forEach(({ cos, sin }, j) => {
        [column[j], column[j + 1]] = [cos * column[j] + sin * column[j + 1], cos * column[j + 1] - sin * column[j]];
      });
      const diagonal = Math.hypot(column[k], rest);
      const [cos, sin] = [column[k] / diagonal, rest / diagonal];
      rotations.push({ cos, sin });
      column[k] = diagonal;
      triangle.push(column);
      [rightSide[k], rightSide[k + 1]] = [cos * rightSide[k], -sin * rightSide[k]];
    }

    for (let k = triangle.length - 1; k >= 0; k--) {
      const weight = rightSide[k] / triangle[k][k];
      for (let j = 0; j < k; j++) rightSide[j] -= weight * triangle[k][j];
      addScaled(x, weight, this.directions[k]);
    }
    return Math.abs(rightSide[triangle.length]) / length;
  }
}
