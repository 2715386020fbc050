import { inverseWith, solveWith } from '../../numeric/cholesky';
import { times, type Matrix } from '../../numeric/matrix';
import type { Smoother } from '../../numeric/smoothing-spline';
import { crossProducts, factorOrRefuse, productsWith, type PanelRegression } from '../factor-model/regression';

export interface Slopes {
  slopes: Float64Array;
  /** Their covariance for σ² = 1. */
  unitCovariance: Matrix;
}

export const pooledSlopes = ({ pooledSlopes: slopes, factor }: PanelRegression): Slopes => ({
  slopes,
  unitCovariance: inverseWith(factor),
});

/** Least squares on what smoothing removes, since the smooth part may be a unit's own trend. */
export function roughSlopes(regression: PanelRegression, smoother: Smoother): Slopes {
  const rough = regression.xs.map(smoother.rough);
  const absorbed = 'is a straight line in time for every unit, so the smooth factors absorb it';
  const squares = crossProducts(rough);
  // Judged on the squares, in which rounding leaves next to nothing of a straight line.
  factorOrRefuse(squares, regression, absorbed);
  const factor = factorOrRefuse(crossProducts(regression.xs, rough), regression, absorbed);
  const inverse = inverseWith(factor);
  return {
    slopes: solveWith(factor, productsWith(rough, regression.y)),
    unitCovariance: times(times(inverse, squares), inverse),
  };
}
