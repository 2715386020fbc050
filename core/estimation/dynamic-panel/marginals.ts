import { mixtureAt, mixtureQuantile, studentShape, tabulatedShape, type Mixture } from '../../numeric/mixture';
import { slopeAt, squaresAt } from './posterior';
import type { RhoPosterior, SlopeGivenRho, SquaresGivenRho } from './result';

/** The exact posterior of one quantity. */
export interface Marginal {
  quantile(probability: number): number;
  /** The distribution function and the density. */
  at(x: number): { below: number; density: number };
}

/** A moment that does not exist is NaN. */
interface WithMoments extends Marginal {
  mean: number;
  deviation: number;
}

export interface Marginals {
  rho: WithMoments;
  sigma2: WithMoments;
  slope(slope: SlopeGivenRho): WithMoments;
  /** The effect of a lasting rise in a term, `waves` after it begins: β(1 + ρ + … + ρ^waves). */
  effect(slope: SlopeGivenRho, waves?: number): Marginal;
  /** The posterior mean of a function of ρ. */
  expectation(valueAt: (rho: number) => number): number;
}

const negligibleWeight = 1e-14;

function gridMarginal({ grid, probability }: RhoPosterior): Marginal {
  let sum = 0;
  const cumulative = probability.map((p) => (sum += p));
  const step = grid[1] - grid[0];
  return {
    quantile: (u) => grid[cumulative.findIndex((reached) => reached >= Math.min(u, sum))],
    at(x) {
      const j = Math.round((x - grid[0]) / step);
      return { below: j < 0 ? 0 : (cumulative[j] ?? 1), density: (probability[j] ?? 0) / step };
    },
  };
}

const marginalOf = (mixture: Mixture): Marginal => ({
  quantile: (probability) => mixtureQuantile(mixture, probability),
  at: (x) => mixtureAt(mixture, x),
});

function exponentialOf(logarithm: Marginal): Marginal {
  return {
    quantile: (probability) => Math.exp(logarithm.quantile(probability)),
    at(x) {
      if (x <= 0) return { below: 0, density: 0 };
      const { below, density } = logarithm.at(Math.log(x));
      return { below, density: density / x };
    },
  };
}

/** Given ρ, σ² is Q/χ² and each slope is Student's t, so each is a mixture over the grid. */
export function marginalsOf(posterior: RhoPosterior, df: number, squares: SquaresGivenRho): Marginals {
  const rhos = Float64Array.from(posterior.grid.filter((_, j) => posterior.probability[j] >= negligibleWeight));
  const weights = Float64Array.from(posterior.probability.filter((p) => p >= negligibleWeight));
  const expectation = (valueAt: (rho: number) => number): number =>
    weights.reduce((sum, weight, j) => sum + weight * valueAt(rhos[j]), 0);

  function momentsOf(meanAt: (rho: number) => number, varianceAt: (rho: number) => number) {
    const mean = expectation(meanAt);
    return { mean, deviation: Math.sqrt(expectation((rho) => varianceAt(rho) + (meanAt(rho) - mean) ** 2)) };
  }
  const beyond = (least: number): number => (df > least ? df - least : NaN);
  const meanSigma2 = (rho: number): number => squaresAt(squares, rho) / beyond(2);

  // ln σ² = ln(Q/ν) + spread·z, where z = −ln(χ²/ν)/spread has the same shape at every ρ.
  const spread = Math.sqrt(2 / df);
  const logSigma2 = marginalOf({
    shape: tabulatedShape((z) => (-df / 2) * (spread * z + Math.expm1(-spread * z))),
    weights,
    centres: rhos.map((rho) => Math.log(squaresAt(squares, rho) / df)),
    scales: rhos.map(() => spread),
  });

  const shape = studentShape(df);
  function effect(slope: SlopeGivenRho, waves = Infinity): Marginal {
    const multipliers = rhos.map((rho) => (1 - rho ** (waves + 1)) / (1 - rho));
    return marginalOf({
      shape,
      weights,
      centres: rhos.map((rho, j) => multipliers[j] * slopeAt(slope, rho)),
      scales: rhos.map((rho, j) => multipliers[j] * Math.sqrt((squaresAt(squares, rho) / df) * slope.unitVariance)),
    });
  }

  return {
    rho: {
      ...gridMarginal(posterior),
      ...momentsOf(
        (rho) => rho,
        () => 0,
      ),
    },
    sigma2: { ...exponentialOf(logSigma2), ...momentsOf(meanSigma2, (rho) => (2 * meanSigma2(rho) ** 2) / beyond(4)) },
    slope: (slope) => ({
      ...effect(slope, 0),
      ...momentsOf(
        (rho) => slopeAt(slope, rho),
        (rho) => meanSigma2(rho) * slope.unitVariance,
      ),
    }),
    effect,
    expectation,
  };
}
