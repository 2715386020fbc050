import { Refusal } from '../../common/refusal';
import { brentMinimum } from '../brent';
import { cholesky, solveBackward, solveForward, solveWith } from '../cholesky';
import { addScaled, dot, matrixOf } from '../matrix';
import { mean } from '../summary';

// Denton (1971) in Cholette's (1984) form, and Chow and Lin (1971). Both are generalised least squares of the coarse
// figures on aggregated regressors, whose residuals are then spread over the fine periods.

export const conversions = ['sum', 'mean', 'last'] as const;
export const disaggregationMethods = ['denton', 'chowLin'] as const;

export interface Disaggregation {
  name: string;
  x: Float64Array;
  conversion: (typeof conversions)[number];
  /** Fine periods to a coarse one. */
  parts: number;
  /** Of all the fine periods, how many there are, and how many lie before x. */
  length: number;
  offset: number;
  indicators: Float64Array[];
}

const mostPeriods = 1500;

/** C·v, and C′·u. */
function converter({ x, conversion, parts, length, offset }: Disaggregation) {
  const weights = new Float64Array(parts).map((_, j) =>
    conversion === 'last' ? Number(j === parts - 1) : conversion === 'mean' ? 1 / parts : 1,
  );
  return {
    down: (v: Float64Array) => x.map((_, i) => dot(weights, v.subarray(offset + i * parts, offset + (i + 1) * parts))),
    up(u: Float64Array): Float64Array {
      const v = new Float64Array(length);
      u.forEach((value, i) => weights.forEach((weight, j) => (v[offset + i * parts + j] = weight * value)));
      return v;
    },
  };
}

/** v = Xβ + SC′W⁻¹u, where `covariance` multiplies by S. The criterion is n·ln(u′W⁻¹u) + ln det W. */
function distribute(
  problem: Disaggregation,
  regressors: Float64Array[],
  covariance: (v: Float64Array) => Float64Array,
) {
  const { name, x } = problem;
  const n = x.length;
  if (n > mostPeriods) throw new Refusal(`${name} has more than the limit of ${mostPeriods} periods to divide.`);
  const { down, up } = converter(problem);
  const rows = Array.from(x, (_, i) => down(covariance(up(x.map((_, j) => Number(i === j))))));
  const { values: lower } = cholesky(matrixOf(n, n, (i, j) => rows[i][j])).lower;
  const [u, ...whitened] = [x.slice(), ...regressors.map(down)];
  for (const column of [u, ...whitened]) solveForward(lower, n, n, column);
  const products = cholesky(matrixOf(whitened.length, whitened.length, (i, j) => dot(whitened[i], whitened[j])));
  if (products.dependent.length > 0)
    throw new Refusal(`The indicators of ${name} are collinear with each other or the constant. Leave one out.`, {
      field: 'indicators',
    });
  const coefficients = solveWith(
    products,
    whitened.map((column) => dot(column, u)),
  );
  whitened.forEach((column, j) => addScaled(u, -coefficients[j], column));
  const criterion = n * Math.log(dot(u, u)) + x.reduce((sum, _, i) => sum + 2 * Math.log(lower[i * n + i]), 0);
  solveBackward(lower, n, n, u);
  const values = covariance(up(u));
  regressors.forEach((column, j) => addScaled(values, coefficients[j], column));
  return { values, coefficients: [...coefficients], criterion };
}

/** yₜ = vₜ + ρ·yₜ₋₁, forwards in time or backwards. */
function accumulated(v: Float64Array, rho: number, backwards = false): Float64Array {
  const y = backwards ? v.toReversed() : v.slice();
  for (let t = 1; t < y.length; t++) y[t] += rho * y[t - 1];
  return backwards ? y.reverse() : y;
}

/** Minimises Σ(Δ(v/z))², which is to let v/z be a random walk from a free start. */
export function denton(problem: Disaggregation): Float64Array {
  const { name, indicators, length } = problem;
  const field = 'indicators';
  if (indicators.length > 1)
    throw new Refusal("Denton's method takes one indicator. For several, choose Chow-Lin.", { field });
  const [given = new Float64Array(length).fill(1)] = indicators;
  if (given.includes(0))
    throw new Refusal(
      `The indicator of ${name} is zero in a period, so Denton's ratio to it has no value. Choose Chow-Lin.`,
      { field },
    );
  const size = mean(given.map(Math.abs));
  const z = given.map((value) => value / size);
  const timesZ = (v: Float64Array): Float64Array => v.map((value, t) => value * z[t]);
  return distribute(problem, [z], (v) => timesZ(accumulated(accumulated(timesZ(v), 1, true), 1))).values;
}

const highestRho = 0.999;

/** The criterion may have several dips, so a grid comes before the search. */
function likeliestRho(criterion: (rho: number) => number): number {
  const grid = [...Array.from({ length: 19 }, (_, i) => i / 20), 0.95, 0.975, 0.99, highestRho];
  const values = grid.map(criterion);
  const best = values.indexOf(Math.min(...values));
  const rho = brentMinimum(criterion, { from: grid[best - 1] ?? 0, to: grid[best + 1] ?? highestRho, tolerance: 1e-9 });
  return criterion(rho) < values[best] ? rho : (grid[best] ?? 0);
}

/** A regression on a constant and the indicators, whose errors have the correlation ρ^|i − j|. */
export function chowLin(problem: Disaggregation, stated?: number) {
  const { name, x, indicators, length } = problem;
  if (x.length <= indicators.length + 1)
    throw new Refusal(`${name} has too few periods for so many indicators.`, { field: 'indicators' });
  // Centred indicators keep the normal equations well conditioned.
  const centres = indicators.map(mean);
  const regressors = [
    new Float64Array(length).fill(1),
    ...indicators.map((z, j) => z.map((value) => value - centres[j])),
  ];
  const fit = (rho: number) =>
    distribute(problem, regressors, (v) => {
      const later = accumulated(v, rho, true);
      return accumulated(v, rho).map((earlier, t) => earlier + later[t] - v[t]);
    });
  const rho = stated ?? likeliestRho((one) => fit(one).criterion);
  const {
    values,
    coefficients: [level, ...slopes],
  } = fit(rho);
  return {
    values,
    rho,
    coefficients: [slopes.reduce((rest, slope, j) => rest - slope * centres[j], level), ...slopes],
  };
}
