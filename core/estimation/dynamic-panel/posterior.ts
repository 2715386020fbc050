import { inverseWith, solveBackward, type Cholesky } from '../../numeric/cholesky';
import { entryOf, rowOf } from '../../numeric/matrix';
import { sum } from '../../numeric/summary';
import type { RhoPosterior, SlopeGivenRho, SquaresGivenRho } from './result';
import type { Spell } from './sample';

/** Lancaster's (2002) posterior, with the unit effects integrated out. */
export interface Posterior {
  /** ν = n − N − K */
  df: number;
  squares: SquaresGivenRho;
  slopes: SlopeGivenRho[];
  /** Its leading block is the factor of A = X'X. */
  factor: Cholesky;
  /** b(ρ), which undoes the bias of least squares. */
  correction(rho: number): number;
  logDensity(rho: number): number;
  rho: RhoPosterior;
}

/** The prior's support. It is part of the model, since b(ρ) grows without bound. */
const rhoGrid = Array.from({ length: 1991 }, (_, j) => (j - 995) / 1000);

export const squaresAt = ({ least, at, curvature }: SquaresGivenRho, rho: number): number =>
  least + curvature * (rho - at) ** 2;

export const slopeAt = ({ atZero, perRho }: SlopeGivenRho, rho: number): number => atZero - rho * perRho;

/** b(ρ) = Σ_i (1/T_i) Σ_t (T_i − t)/t · ρᵗ, as one polynomial. */
function correctionFor(spells: readonly Spell[]): (rho: number) => number {
  const unitsByWaves = new Map<number, number>();
  for (const { waves } of spells) unitsByWaves.set(waves, (unitsByWaves.get(waves) ?? 0) + 1);
  const powers = new Float64Array(Math.max(...unitsByWaves.keys()));
  for (const [waves, units] of unitsByWaves) {
    for (let t = 1; t < waves; t++) powers[t] += (units * (waves - t)) / (waves * t);
  }
  return (rho) => powers.reduceRight((sum, coefficient) => sum * rho + coefficient, 0);
}

/** The factor's last two rows hold the regressions of the lagged outcome and of the response on the terms. */
export function posteriorOf(factor: Cholesky, spells: readonly Spell[], df: number): Posterior {
  const { lower } = factor;
  const terms = lower.rows - 2;
  const [lagged, response] = [terms, terms + 1];

  const laggedLeft = entryOf(lower, lagged, lagged);
  const squares = {
    least: entryOf(lower, response, response) ** 2,
    at: entryOf(lower, response, lagged) / laggedLeft,
    curvature: laggedLeft ** 2,
  };
  const [perRho, atZero] = [lagged, response].map((row) => rowOf(lower, row).slice(0, terms));
  for (const row of [perRho, atZero]) solveBackward(lower.values, lower.rows, terms, row);
  const inverse = inverseWith(factor, terms);
  const slopes = Array.from(atZero, (value, k) => ({
    atZero: value,
    perRho: perRho[k],
    unitVariance: entryOf(inverse, k, k),
  }));

  const correction = correctionFor(spells);
  const logDensity = (rho: number): number => correction(rho) - (df / 2) * Math.log(squaresAt(squares, rho));
  const logs = rhoGrid.map(logDensity);
  const peak = Math.max(...logs);
  const heights = logs.map((log) => Math.exp(log - peak));
  const total = sum(heights);
  const rho = { grid: [...rhoGrid], probability: heights.map((height) => height / total) };
  return { df, squares, slopes, factor, correction, logDensity, rho };
}
