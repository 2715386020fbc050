import { addScaled, dot, entryOf, matrixOf, rowOf, scale, stacked, times } from '../../numeric/matrix';
import { timesTransposed, timesVector, type Matrix } from '../../numeric/matrix';
import { commonOf } from '../factor-model/components';
import { marginalMeans } from '../factor-model/effects';
import type { FactorFit } from '../factor-model/fit';
import { productsWith } from '../factor-model/regression';
import { acrossRows } from './covariance';
import { cellwise, firstUnits, kernelSums, meanSquares, type ErrorModel } from './errors';

/** Each row times the errors' covariance across units: diagonal for type 7, and N/m times that of the first m for 8. */
function timesUnitCovariance(rows: Matrix, residuals: Matrix, { type, partialUnits }: ErrorModel): Matrix {
  if (type === 7) return cellwise(rows, meanSquares(residuals).byUnit);
  const first = firstUnits(residuals, partialUnits);
  const leading = matrixOf(rows.rows, partialUnits, (k, i) => entryOf(rows, k, i));
  const product = timesTransposed(times(leading, first), first);
  const weight = residuals.rows / (partialUnits * residuals.columns);
  return matrixOf(rows.rows, rows.columns, (k, i) => (i < partialUnits ? weight * entryOf(product, k, i) : 0));
}

/** Each row times Ω, the errors' covariance over time. */
function timesOmega(rows: Matrix, residuals: Matrix, { type, kernel }: ErrorModel): Matrix {
  if (type === 7) return cellwise(rows, meanSquares(residuals).byPeriod);
  const products = Array.from({ length: rows.rows }, (_, k) => {
    const nearby = kernelSums(cellwise(residuals, rowOf(rows, k)), kernel);
    return { rows: 1, columns: rows.columns, values: marginalMeans(cellwise(nearby, residuals.values)).byPeriod };
  });
  return stacked(products);
}

/**
 * D₀⁻¹(B/N + C/T), which is added to the coefficients (Bai 2009, section 7). Both terms are products of a regressor
 * with a matrix of rank d, so no N×N or T×T matrix is formed. `inverse` is D₀⁻¹/(NT).
 */
export function biasCorrection(xs: Matrix[], fit: FactorFit, inverse: Matrix, errors: ErrorModel): Float64Array {
  const { factors, loadings, residuals } = fit;
  // (Λ'Λ)⁻¹Λ', where Λ'Λ is diagonal.
  const dual = { ...loadings, values: loadings.values.slice() };
  for (let k = 0; k < dual.rows; k++) scale(rowOf(dual, k), 1 / dot(rowOf(loadings, k), rowOf(loadings, k)));

  const acrossUnits = commonOf({
    factors,
    loadings: acrossRows(timesUnitCovariance(dual, residuals, errors), loadings),
  });
  const overTime = commonOf({ factors: acrossRows(timesOmega(factors, residuals, errors), factors), loadings: dual });
  addScaled(acrossUnits.values, residuals.rows / residuals.columns, overTime.values);
  return timesVector(inverse, productsWith(xs, acrossUnits));
}
