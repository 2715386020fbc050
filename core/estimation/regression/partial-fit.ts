import { nextPivot, solveBackward, solveForward } from '../../numeric/cholesky';
import { addScaled, dot } from '../../numeric/matrix';
import { scratchCopy } from '../../numeric/scratch';
import { isCollinear, type ProtectedSpace } from './protected-space';
import { addColumn, crossProducts, denseColumn, squaredNorm, type SparseColumn } from './sparse-column';

/** A left side with the protected columns partialled out. */
export class LeftSide {
  readonly rest: Float64Array;
  readonly restSquares: number;
  /** A residual sum of squares no larger than this is rounding error. */
  readonly roundingSquares: number;

  constructor(
    readonly y: Float64Array,
    readonly space: ProtectedSpace,
  ) {
    this.rest = scratchCopy(y);
    space.removeFrom(this.rest);
    space.removeFrom(this.rest);
    this.restSquares = dot(this.rest, this.rest);
    this.roundingSquares = 1e-22 * dot(y, y);
  }
}

/** Least squares on the free columns Z, given the protected ones. */
export interface PartialFit<Column extends SparseColumn = SparseColumn> {
  /** Those that are not collinear with the protected ones and their own predecessors. */
  columns: Column[];
  /** The Cholesky factor of Z̃′Z̃, with rows `stride` apart. */
  lower: Float64Array;
  stride: number;
  estimates: Float64Array;
  rss: number;
}

/** Cross-products lose twice the digits that a QR does, so below this share of a sum of squares they are not trusted. */
const doubtful = 1e-6;

/** Fits from cross-products where they are accurate, and from explicit residuals where they are not. */
export function fitPartial<Column extends SparseColumn>(
  leftSide: LeftSide,
  columns: readonly Column[],
): PartialFit<Column> {
  return byCrossProducts(leftSide, columns) ?? byOrthogonalising(leftSide, columns);
}

/** What is left of a vector after the protected columns and a fit's free ones. Each pass corrects the one before. */
export function residualOn(
  space: ProtectedSpace,
  { columns, lower, stride }: Pick<PartialFit, 'columns' | 'lower' | 'stride'>,
  vector: Float64Array,
): { residuals: Float64Array; estimates: Float64Array } {
  const m = columns.length;
  const residuals = vector.slice();
  const estimates = new Float64Array(m);
  const correction = new Float64Array(m);
  space.removeFrom(residuals);
  for (let pass = 0; pass < 2; pass++) {
    crossProducts(columns, m, residuals, correction);
    solveForward(lower, stride, m, correction);
    solveBackward(lower, stride, m, correction);
    for (let j = 0; j < m; j++) addColumn(residuals, columns[j], -correction[j]);
    addScaled(estimates, 1, correction);
    space.removeFrom(residuals);
  }
  return { residuals, estimates };
}

function byCrossProducts<Column extends SparseColumn>(
  { space, rest, restSquares }: LeftSide,
  candidates: readonly Column[],
): PartialFit<Column> | undefined {
  const stride = candidates.length;
  // The factor overwrites the cross-products: a kept column's row never lies below its original one.
  const lower = space.gram(candidates);
  const threshold = Math.max(doubtful, 4 * space.tolerance ** 2);
  const kept: number[] = [];
  const columns: Column[] = [];
  for (let j = 0; j < stride; j++) {
    const size = kept.length;
    const row = size * stride;
    const diagonal = lower[j * stride + j];
    if (size < j) for (let i = 0; i < size; i++) lower[row + i] = lower[j * stride + kept[i]];
    const pivot = nextPivot(lower, stride, size, diagonal);
    const own = squaredNorm(candidates[j]);
    if (pivot > threshold * own) {
      lower[row + size] = Math.sqrt(pivot);
      kept.push(j);
      columns.push(candidates[j]);
      continue;
    }
    const { residuals } = residualOn(space, { columns, lower, stride }, denseColumn(candidates[j], space.rows));
    if (!isCollinear(Math.sqrt(dot(residuals, residuals)), Math.sqrt(own), space.tolerance)) return undefined;
  }

  const m = columns.length;
  const estimates = new Float64Array(m);
  crossProducts(columns, m, rest, estimates);
  solveForward(lower, stride, m, estimates);
  const rss = restSquares - dot(estimates, estimates);
  if (rss < doubtful * restSquares) return undefined;
  solveBackward(lower, stride, m, estimates);
  return { columns, lower, stride, estimates, rss };
}

/** Gram-Schmidt, twice over, which is as accurate as Householder's QR. */
export function byOrthogonalising<Column extends SparseColumn>(
  { space, rest }: LeftSide,
  candidates: readonly Column[],
): PartialFit<Column> {
  const stride = candidates.length;
  const lower = new Float64Array(stride * stride);
  const basis: Float64Array[] = [];
  const columns: Column[] = [];

  function orthogonalise(vector: Float64Array, coordinates: Float64Array): void {
    for (let pass = 0; pass < 2; pass++) {
      space.removeFrom(vector);
      for (let i = 0; i < basis.length; i++) {
        const along = dot(basis[i], vector);
        addScaled(vector, -along, basis[i]);
        coordinates[i] += along;
      }
    }
  }

  for (const candidate of candidates) {
    const vector = denseColumn(candidate, space.rows);
    const row = lower.subarray(basis.length * stride, (basis.length + 1) * stride).fill(0);
    orthogonalise(vector, row);
    const norm = Math.sqrt(dot(vector, vector));
    if (isCollinear(norm, Math.sqrt(squaredNorm(candidate)), space.tolerance)) continue;
    row[basis.length] = norm;
    for (let i = 0; i < vector.length; i++) vector[i] /= norm;
    basis.push(vector);
    columns.push(candidate);
  }

  const residuals = rest.slice();
  const estimates = new Float64Array(basis.length);
  orthogonalise(residuals, estimates);
  solveBackward(lower, stride, basis.length, estimates);
  return { columns, lower, stride, estimates, rss: dot(residuals, residuals) };
}
