import { cholesky, inverseWith } from '../../numeric/cholesky';
import { dot, entryOf, matrixOf, times, timesTransposed, transposed, type Matrix } from '../../numeric/matrix';
import { minusProduct, withUnitRows, type Components } from '../factor-model/components';
import { marginalMeans } from '../factor-model/effects';
import { crossProducts } from '../factor-model/regression';
import { cellwise, firstUnits, kernelSums, meanSquares, type ErrorModel } from './errors';

/** The regressors with the factors and the loadings projected out. */
export interface Projected {
  /** Z_p = M_F·X_p·M_Λ */
  zs: Matrix[];
  /** (Σzz')⁻¹ = D₀⁻¹/(NT). It is missing if the factors leave nothing of some regressor. */
  inverse?: Matrix;
}

/** Takes out of each row its part along some orthogonal rows. */
export function acrossRows(series: Matrix, orthogonal: Matrix): Matrix {
  const basis = withUnitRows(orthogonal);
  return minusProduct(series, timesTransposed(series, basis), basis);
}

export function projectRegressors(xs: readonly Matrix[], { factors, loadings }: Components): Projected {
  const basis = withUnitRows(loadings);
  const zs = xs.map((x) => {
    const rest = acrossRows(x, factors);
    return minusProduct(rest, transposed(basis), times(basis, rest));
  });
  const products = crossProducts(zs);
  const factor = cholesky(products, (p) => 1e-14 * dot(xs[p].values, xs[p].values) + 1e-13 * entryOf(products, p, p));
  return { zs, inverse: factor.dependent.length > 0 ? undefined : inverseWith(factor) };
}

/** NT·D, for the types that allow more than one variance (Bai 2009, section 7). */
function scoreProducts(zs: Matrix[], residuals: Matrix, { type, kernel, partialUnits }: ErrorModel): Matrix {
  const { rows: units, columns: periods } = residuals;
  const weighted = (weights: Float64Array): Matrix[] => zs.map((z) => cellwise(z, weights));
  const overTime = (scores: Matrix[]): Matrix =>
    crossProducts(
      scores,
      scores.map((score) => kernelSums(score, kernel)),
    );

  if (type === 2) {
    const { byUnit } = meanSquares(residuals);
    return crossProducts(zs, weighted(matrixOf(units, periods, (i) => byUnit[i]).values));
  }
  if (type === 4) return crossProducts(zs, weighted(meanSquares(residuals).byPeriod));
  const scores = weighted(residuals.values);
  if (type === 5) return overTime(scores);
  if (type === 6 || type === 7) return crossProducts(scores);

  // h_t·√(N/m), from the mean over the first m units.
  const sums = scores.map((score) => {
    const { byPeriod } = marginalMeans(firstUnits(score, partialUnits));
    return matrixOf(1, periods, (_, t) => byPeriod[t] * Math.sqrt(units * partialUnits));
  });
  return type === 3 ? crossProducts(sums) : overTime(sums);
}

/** D₀⁻¹DD₀⁻¹/(NT) */
export function covarianceOf(
  { zs, inverse }: Required<Projected>,
  residuals: Matrix,
  sigma2: number,
  errors: ErrorModel,
): Matrix {
  if (errors.type === 1) return { ...inverse, values: inverse.values.map((value) => sigma2 * value) };
  return times(times(inverse, scoreProducts(zs, residuals, errors)), inverse);
}
