import { rowAt, type PanelIndex } from '../../data/panel-index';
import type { FullFit } from '../regression/full-fit';
import type { ProtectedSpace } from '../regression/protected-space';
import { clustered, scores, white, type Sandwich } from '../regression/sandwich';
import { periodFactor, unitFactor } from '../regression/panel-effects';
import type { Clustering, PanelBreaksJob } from './job';

type RobustOptions = NonNullable<PanelBreaksJob['robust']>;

/** `correction` scales each part by a factor that depends on its number of clusters. */
export function clusterSandwich(
  cluster: Clustering,
  index: PanelIndex,
  correction = (_clusters: number) => 1,
): Sandwich {
  const scaled = (sandwich: Sandwich, clusters: number): Sandwich => {
    const factor = correction(clusters);
    return (a, b) => factor * sandwich(a, b);
  };
  const none = scaled(white, index.order.length);
  const unit = scaled(clustered(unitFactor(index)), index.units.length);
  const time = scaled(clustered(periodFactor(index)), index.periods.length);
  const twoways: Sandwich = (a, b) => unit(a, b) + time(a, b) - none(a, b);
  return { none, unit, time, twoways }[cluster];
}

/** Newey-West within each unit, with lags counted on the grid. */
function hacSandwich(index: PanelIndex, factor: number, given?: number): Sandwich {
  const longest = index.units.reduce((most, _, u) => Math.max(most, index.unitStart[u + 1] - index.unitStart[u]), 0);
  const lags = given ?? Math.floor(Math.sqrt(Math.sqrt(longest)));
  const earlierRows = Array.from({ length: Math.min(lags, index.periods.length - 1) }, (_, i) =>
    index.unitOf.map((unit, row) => rowAt(index, unit, index.periodOf[row] - i - 1)),
  );
  return (a, b) => {
    let sum = white(a, b);
    earlierRows.forEach((earlier, i) => {
      const weight = 1 - (i + 1) / (lags + 1);
      for (let row = 0; row < earlier.length; row++) {
        if (earlier[row] >= 0) sum += weight * (a[row] * b[earlier[row]] + a[earlier[row]] * b[row]);
      }
    });
    return factor * sum;
  };
}

/** Each row's leverage in the final model's columns, with the effects removed from them. */
function leverages(fit: FullFit, space: ProtectedSpace): Float64Array {
  const leverage = new Float64Array(space.rows);
  fit.estimates.forEach((_, i) => {
    const column = fit.combine(fit.estimates.map((_, j) => Number(i === j)));
    space.effects?.removeFrom(column);
    const weights = fit.weights(i);
    for (let row = 0; row < leverage.length; row++) leverage[row] += weights[row] * column[row];
  });
  return leverage;
}

function adjustedResiduals(fit: FullFit, space: ProtectedSpace, type: RobustOptions['type']): Float64Array {
  const { residuals } = fit;
  const [n, k] = [residuals.length, fit.estimates.length];
  if (type === 'HC0' || type === 'sss') return residuals;
  if (type === 'HC1') return residuals.map((e) => e * Math.sqrt(n / (n - k)));
  return leverages(fit, space).map((h, row) => {
    const power = type === 'HC2' ? 1 : type === 'HC3' ? 2 : Math.min(4, (n * h) / k);
    // A row with an impulse of its own is fitted exactly, and says nothing about the variance.
    return h > 1 - 1e-10 ? 0 : residuals[row] / (1 - h) ** (power / 2);
  });
}

/** The robust variance of each of the fit's estimates. */
export function robustVariances(
  fit: FullFit,
  space: ProtectedSpace,
  index: PanelIndex,
  options: RobustOptions,
): Float64Array {
  const [n, k] = [space.rows, fit.estimates.length];
  const correction = (clusters: number): number =>
    options.type === 'sss' ? ((clusters / (clusters - 1)) * (n - 1)) / (n - k) : 1;
  const sandwich = options.hac
    ? hacSandwich(index, correction(n), options.lag)
    : clusterSandwich(options.cluster, index, correction);
  const residuals = adjustedResiduals(fit, space, options.type);
  return fit.estimates.map((_, i) => {
    const score = scores(fit.weights(i), residuals);
    return sandwich(score, score);
  });
}
