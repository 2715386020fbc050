import { inverseOfProduct, solveBackward } from '../../numeric/cholesky';
import { addScaled, dot } from '../../numeric/matrix';
import { fitPartial, residualOn, type LeftSide } from './partial-fit';
import { addColumn, crossProducts, type SparseColumn } from './sparse-column';

/** Least squares with a coefficient for each of the space's kept columns, then for each of `free`. */
export interface FullFit<Column extends SparseColumn = SparseColumn> {
  free: Column[];
  estimates: Float64Array;
  /** (X̃′X̃)⁻¹, where X̃ has only the fixed effects taken out. */
  inverse: Float64Array;
  residuals: Float64Array;
  rss: number;
  /** Observations less all independent columns, the effects among them. */
  degreesOfFreedom: number;
  /** X·b, without the effects. */
  combine(coefficients: Float64Array): Float64Array;
  /** Column i of X̃(X̃′X̃)⁻¹: the weight of each row in estimate i. */
  weights(i: number): Float64Array;
}

export function fitInFull<Column extends SparseColumn>(
  leftSide: LeftSide,
  candidates: readonly Column[],
): FullFit<Column> {
  const { space, y } = leftSide;
  const partial = fitPartial(leftSide, candidates);
  const free = partial.columns;
  const base = space.basis.length;
  const k = base + free.length;

  // The factor of the whole cross-product is [R′ 0; Z′Q L].
  const lower = new Float64Array(k * k);
  space.basis.forEach((vector, i) => {
    lower.set(space.coordinates[i], i * k);
    crossProducts(free, free.length, vector, lower, base * k + i, k);
  });
  for (let j = 0; j < free.length; j++) {
    lower.set(partial.lower.subarray(j * partial.stride, j * partial.stride + j + 1), (base + j) * k + base);
  }
  const inverse = inverseOfProduct(lower, k, k);

  const { residuals, estimates: ofFree } = residualOn(space, partial, y);
  const estimates = new Float64Array(k);
  const withoutFree = y.slice();
  free.forEach((column, j) => addColumn(withoutFree, column, -ofFree[j]));
  space.removeFrom(withoutFree, estimates);
  solveBackward(lower, k, base, estimates);
  estimates.set(ofFree, base);

  function combine(coefficients: Float64Array): Float64Array {
    const sum = new Float64Array(y.length);
    space.kept.forEach((index, i) => addScaled(sum, coefficients[i], space.columns[index]));
    free.forEach((column, j) => addColumn(sum, column, coefficients[base + j]));
    return sum;
  }

  function weights(i: number): Float64Array {
    const column = combine(inverse.subarray(i * k, (i + 1) * k));
    space.effects?.removeFrom(column);
    return column;
  }

  const degreesOfFreedom = y.length - space.rank - free.length;
  return { free, estimates, inverse, residuals, rss: dot(residuals, residuals), degreesOfFreedom, combine, weights };
}
