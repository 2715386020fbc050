import { dot } from '../../numeric/matrix';
import type { Factor } from './fixed-effects';
import type { FullFit } from './full-fit';

/**
 * A robust covariance, entry by entry. An estimate's score is its weight in each row times that row's
 * residual, and this gives the covariance of two estimates from their scores.
 */
export type Sandwich = (a: Float64Array, b: Float64Array) => number;

export const covarianceTypes = ['ordinary', 'white', 'neweyWest'] as const;

export type CovarianceType = (typeof covarianceTypes)[number];

export const white: Sandwich = dot;

/** Bartlett weights over `lags` lags: the products of moving sums of `lags` + 1 scores, in one pass. */
function neweyWest(lags: number): Sandwich {
  return (a, b) => {
    let sum = 0;
    let windowA = 0;
    let windowB = 0;
    for (let t = 0; t < a.length + lags; t++) {
      if (t < a.length) {
        windowA += a[t];
        windowB += b[t];
      }
      if (t > lags) {
        windowA -= a[t - lags - 1];
        windowB -= b[t - lags - 1];
      }
      sum += windowA * windowB;
    }
    return sum / (lags + 1);
  };
}

export function clustered({ levelOf, levels }: Factor): Sandwich {
  const totalsA = new Float64Array(levels);
  const totalsB = new Float64Array(levels);
  function total(scores: Float64Array, totals: Float64Array): Float64Array {
    totals.fill(0);
    // A cluster's rows are mostly neighbours, and a sum in a register is much quicker than one in the array.
    for (let row = 0; row < scores.length;) {
      const level = levelOf[row];
      let sum = 0;
      do sum += scores[row++];
      while (row < scores.length && levelOf[row] === level);
      totals[level] += sum;
    }
    return totals;
  }
  return (a, b) => dot(total(a, totalsA), a === b ? totalsA : total(b, totalsB));
}

/** None for the ordinary covariance. */
export function seriesSandwich(type: CovarianceType, observations: number, bandwidth?: number): Sandwich | undefined {
  if (type === 'ordinary') return undefined;
  return type === 'white' ? white : neweyWest(bandwidth ?? Math.round(observations ** 0.25));
}

export function scores(weights: Float64Array, residuals: Float64Array, into: Float64Array = weights): Float64Array {
  for (let row = 0; row < into.length; row++) into[row] = weights[row] * residuals[row];
  return into;
}

export function sandwichMatrix(sandwich: Sandwich, allScores: readonly Float64Array[]): Float64Array {
  const k = allScores.length;
  const matrix = new Float64Array(k * k);
  for (let i = 0; i < k; i++) {
    for (let j = 0; j <= i; j++) matrix[i * k + j] = matrix[j * k + i] = sandwich(allScores[i], allScores[j]);
  }
  return matrix;
}

export type ScoredFit = Pick<FullFit, 'inverse' | 'residuals' | 'rss' | 'degreesOfFreedom' | 'weights'>;

/** k × k, row by row. Without a sandwich it is the ordinary one. */
export function covarianceOf(fit: ScoredFit, sandwich?: Sandwich): Float64Array {
  const { inverse, residuals, rss, degreesOfFreedom, weights } = fit;
  if (!sandwich) return inverse.map((entry) => (entry * rss) / degreesOfFreedom);
  const allScores = Array.from({ length: Math.sqrt(inverse.length) }, (_, i) => scores(weights(i), residuals));
  return sandwichMatrix(sandwich, allScores);
}
