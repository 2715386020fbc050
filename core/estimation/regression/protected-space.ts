import { addScaled, dot, dotAt } from '../../numeric/matrix';
import { scratchCopy, scratchVector } from '../../numeric/scratch';
import type { FixedEffects } from './fixed-effects';
import { addColumn, crossProducts, type SparseColumn } from './sparse-column';

/**
 * The span of the columns that stand in every model: fixed effects, then dense columns, orthogonalised once.
 * A search only ever needs what is left of a column outside this span (Frisch, Waugh and Lovell).
 */
export class ProtectedSpace {
  /** Which of the given columns are not collinear with the effects and the columns before them. */
  readonly kept: number[];
  /** Orthonormal, and orthogonal to the effects: one vector for each kept column. */
  readonly basis: Float64Array[];
  /** For each kept column, its coordinates in the basis up to its own vector. */
  readonly coordinates: Float64Array[];

  constructor(
    readonly rows: number,
    readonly columns: readonly Float64Array[],
    readonly tolerance: number,
    readonly effects?: FixedEffects,
    start?: ProtectedSpace,
  ) {
    this.kept = start?.kept.slice() ?? [];
    this.basis = start?.basis.slice() ?? [];
    this.coordinates = start?.coordinates.slice() ?? [];
    for (let index = start?.columns.length ?? 0; index < columns.length; index++) this.add(index);
  }

  private add(index: number): void {
    const column = this.columns[index];
    const rest = scratchCopy(column);
    const coordinates = scratchVector(this.basis.length + 1);
    this.removeFrom(rest, coordinates);
    this.removeFrom(rest, coordinates);
    const norm = Math.sqrt(dot(rest, rest));
    if (isCollinear(norm, Math.sqrt(dot(column, column)), this.tolerance)) return;
    coordinates[this.basis.length] = norm;
    for (let row = 0; row < this.rows; row++) rest[row] /= norm;
    this.kept.push(index);
    this.basis.push(rest);
    this.coordinates.push(coordinates);
  }

  /** The space of these columns and further ones, of which only those are orthogonalised. */
  with(further: readonly Float64Array[]): ProtectedSpace {
    return new ProtectedSpace(this.rows, [...this.columns, ...further], this.tolerance, this.effects, this);
  }

  get rank(): number {
    return this.basis.length + (this.effects?.rank ?? 0);
  }

  /** R′, the Cholesky factor of the kept columns' cross-products, row by row. */
  factor(): Float64Array {
    const { length } = this.basis;
    const lower = scratchVector(length * length);
    this.coordinates.forEach((row, i) => lower.set(row, i * length));
    return lower;
  }

  /** Replaces the vector by its residual, and adds its coordinates in the basis to `coordinates`. */
  removeFrom(vector: Float64Array, coordinates?: Float64Array): void {
    this.effects?.removeFrom(vector);
    for (let i = 0; i < this.basis.length; i++) {
      const along = dot(this.basis[i], vector);
      addScaled(vector, -along, this.basis[i]);
      if (coordinates) coordinates[i] += along;
    }
  }

  /** Z̃′Z̃, on and below the diagonal, without forming the residuals Z̃. */
  gram(columns: readonly SparseColumn[]): Float64Array {
    const { effects, basis } = this;
    const m = columns.length;
    const width = (effects?.width ?? 0) + basis.length;
    const gram = new Float64Array(m * m);
    const loadings = new Float64Array(m * width + 1);
    if (effects) {
      for (let j = 0; j < m; j++) effects.project(columns, j, gram, loadings, j * width);
    } else {
      const scratch = new Float64Array(this.rows);
      for (let j = 0; j < m; j++) {
        addColumn(scratch, columns[j], 1);
        crossProducts(columns, j + 1, scratch, gram, j * m);
        addColumn(scratch, columns[j], -1);
      }
    }
    basis.forEach((vector, i) => crossProducts(columns, m, vector, loadings, width - basis.length + i, width));
    for (let j = 0; j < m; j++) {
      for (let i = 0; i <= j; i++) gram[j * m + i] -= dotAt(loadings, j * width, loadings, i * width, width);
    }
    return gram;
  }
}

export const isCollinear = (residualNorm: number, ownNorm: number, tolerance: number): boolean =>
  residualNorm === 0 || residualNorm < tolerance * ownNorm;
