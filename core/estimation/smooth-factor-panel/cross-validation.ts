import type { Progress } from '../../common/progress';
import { brentMinimum } from '../../numeric/brent';
import { cholesky, solveWith } from '../../numeric/cholesky';
import { addScaled, entryOf, gram, matrixOf, rowOf, stacked, times, type Matrix } from '../../numeric/matrix';
import { splineSmoother } from '../../numeric/smoothing-spline';
import { subspaceTracker } from '../../numeric/symmetric-eigen';
import { minus, periodsAreShorter } from '../factor-model/components';
import { sizeOf } from '../factor-model/panel';
import { crossProducts, mapVariables, productsWith, remainderAt } from '../factor-model/regression';
import type { PanelRegression, Variables } from '../factor-model/regression';
import { remainderProducts } from '../factor-model/remainder-products';

const unitOf = (variables: Variables, unit: number): Variables =>
  mapVariables(variables, (variable) => ({ rows: 1, columns: variable.columns, values: rowOf(variable, unit) }));

/** The factors of all units but one, by taking that unit out of the cross-products of all. */
function factorsWithout(smoothed: Variables, centre: Float64Array, dimension: number) {
  const products = remainderProducts(smoothed, centre);
  const track = subspaceTracker(dimension);
  return (unit: number, slopes: Float64Array): Matrix => {
    const others = products.at(slopes);
    if (periodsAreShorter(smoothed.y)) {
      const own = remainderAt(unitOf(smoothed, unit), slopes).values;
      own.forEach((value, t) => addScaled(rowOf(others, t), -value, own));
      return track(() => others);
    }
    rowOf(others, unit).fill(0);
    for (let i = 0; i < others.rows; i++) others.values[i * others.rows + unit] = 0;
    return times(
      track(() => others),
      remainderAt(smoothed, slopes),
    );
  };
}

/** How badly the slopes and factors of the other units fit each unit in turn. */
function leaveOneOutError(regression: PanelRegression, kappa: number, dimension: number, progress: Progress): number {
  const { units, periods } = sizeOf(regression.y);
  const rough = mapVariables(regression, splineSmoother(periods, kappa).rough);
  const smoothed = { y: minus(regression.y, rough.y), xs: regression.xs.map((x, p) => minus(x, rough.xs[p])) };
  const [left, right] = [crossProducts(regression.xs, rough.xs), productsWith(regression.xs, rough.y)];
  const factorsOfOthers = dimension > 0 && factorsWithout(smoothed, solveWith(cholesky(left), right), dimension);
  const constant = matrixOf(1, periods, () => 1);

  let error = 0;
  for (let unit = 0; unit < units; unit++) {
    progress(unit / units);
    const [own, ownRough] = [unitOf(regression, unit), unitOf(rough, unit)];
    const ownRight = productsWith(own.xs, ownRough.y);
    const slopes = solveWith(
      cholesky(minus(left, crossProducts(own.xs, ownRough.xs)), (p) => 1e-12 * entryOf(left, p, p)),
      right.map((value, p) => value - ownRight[p]),
    );
    const regressors = factorsOfOthers ? [constant, factorsOfOthers(unit, slopes)] : [];
    const { lower } = cholesky(gram(stacked([...regressors, remainderAt(own, slopes)])));
    error += entryOf(lower, lower.rows - 1, lower.rows - 1) ** 2;
  }
  return error;
}

/** The κ up to `most` at which each unit is best predicted from the others. */
export function crossValidatedSmoothing(
  regression: PanelRegression,
  { most, dimension, tolerance }: { most: number; dimension: number; tolerance: number },
  progress: Progress,
): number {
  let trials = 0;
  function errorAt(kappa: number): number {
    const done = trials++;
    // The number of trials is not known in advance; it is seldom far from fifteen.
    const report = (part: number): void => progress((done + part) / (done + part + 6), 'Leaving out each unit in turn');
    return leaveOneOutError(regression, kappa, dimension, report);
  }
  return brentMinimum(errorAt, { from: 0, to: most, tolerance });
}
