import digamma from '@stdlib/math-base-special-digamma';
import type { Progress } from '../../common/progress';
import { seriesMaker, type PanelResult, type SeriesResult } from '../../job/results';
import { addScaled, dot, rowOf } from '../../numeric/matrix';
import { coefficientOf } from '../regression/least-squares';
import { batchesOf, demeanedWaves } from './cross-products';
import type { Marginals } from './marginals';
import { slopeAt, squaresAt, type Posterior } from './posterior';
import type { FixedEffects } from './result';
import type { Sample, Spell } from './sample';

/** Fitted values and residuals, less their unit means. `weights` are the slopes and then ρ. */
export function fitAt(
  sample: Sample,
  weights: readonly number[],
  progress: Progress,
): { fitted: PanelResult; residuals: PanelResult; squares: number } {
  const { units, periods } = sample.index;
  const makers = new Map<number, ReturnType<typeof seriesMaker>>();
  function makerFor({ firstPeriod, waves }: Spell): ReturnType<typeof seriesMaker> {
    const key = firstPeriod * periods.length + waves;
    const maker = makers.get(key) ?? seriesMaker(periods.slice(firstPeriod, firstPeriod + waves));
    makers.set(key, maker);
    return maker;
  }

  const fitted: [string, SeriesResult][] = [];
  const residuals: [string, SeriesResult][] = [];
  let squares = 0;
  for (const batch of batchesOf(sample.spells)) {
    progress(batch[0].unit / units.length);
    const { variables } = demeanedWaves(sample, batch);
    const explained = new Float64Array(variables.columns);
    weights.forEach((weight, variable) => addScaled(explained, weight, rowOf(variables, variable)));
    const left = rowOf(variables, weights.length);
    addScaled(left, -1, explained);
    squares += dot(left, left);
    let at = 0;
    for (const spell of batch) {
      const series = makerFor(spell);
      fitted.push([units[spell.unit], series(explained, at)]);
      residuals.push([units[spell.unit], series(left, at)]);
      at += spell.waves;
    }
  }
  return { fitted: Object.fromEntries(fitted), residuals: Object.fromEntries(residuals), squares };
}

/** OrthoPanels' convention: no 2π term, and n where the integrated likelihood has n − N. */
export function logLikelihoodAt(
  posterior: Posterior,
  observations: number,
  { rho, sigma2, squares }: { rho: number; sigma2: number; squares: number },
): number {
  return (-observations / 2) * Math.log(sigma2) + posterior.correction(rho) - squares / (2 * sigma2);
}

/** −4·E[L] + 2·L(posterior means). β̂(ρ) is linear, so the squares at the means are Q at the mean of ρ. */
export function devianceCriterion(posterior: Posterior, marginals: Marginals, observations: number): number {
  const { df, squares, slopes } = posterior;
  const offset = digamma(df / 2);
  const expected =
    marginals.expectation(
      (rho) => posterior.correction(rho) - (observations / 2) * (Math.log(squaresAt(squares, rho) / 2) - offset),
    ) -
    (df + slopes.length) / 2;
  const means = { rho: marginals.rho.mean, sigma2: marginals.sigma2.mean };
  const atMeans = logLikelihoodAt(posterior, observations, { ...means, squares: squaresAt(squares, means.rho) });
  return -4 * expected + 2 * atMeans;
}

/** Least squares with unit effects is the ρ that makes Q least. */
export function fixedEffectsOf({ df, squares, slopes }: Posterior, terms: readonly string[]): FixedEffects {
  const rho = squares.at;
  const sigma2 = squares.least / (df - 1);
  const coefficient = (estimate: number, unitVariance: number) =>
    coefficientOf(estimate, sigma2 * unitVariance, df - 1);
  return {
    rho: coefficient(rho, 1 / squares.curvature),
    sigma2,
    coefficients: Object.fromEntries(
      slopes.map((slope, k) => [
        terms[k],
        coefficient(slopeAt(slope, rho), slope.unitVariance + slope.perRho ** 2 / squares.curvature),
      ]),
    ),
    longRun: Object.fromEntries(
      slopes.map((slope, k) => [terms[k], Math.abs(rho) < 1 ? slopeAt(slope, rho) / (1 - rho) : null]),
    ),
  };
}
