/** A distribution with its mass near 0 and a spread of about 1, tabulated so that it is cheap to evaluate. */
export interface Shape {
  /** Adds `weight` times the distribution function and `weight / scale` times the density to `sums`. */
  accumulate(z: number, weight: number, scale: number, sums: Float64Array): void;
}

const intervalCount = 2048;
const spacing = 2 / intervalCount;
/** z = reach·u/(1 − |u|) maps (−1, 1) onto the line, and leaves even Cauchy's tails smooth in u. */
const reach = 3;

/** Integrates a density, given up to a constant, and interpolates it by cubics. Errors are below 1e-10. */
export function tabulatedShape(logDensity: (z: number) => number): Shape {
  const densityInU = (u: number): number => {
    const rest = Math.max(1 - Math.abs(u), 1e-9);
    return Math.exp(logDensity((reach * u) / rest)) / rest ** 2;
  };
  const slopes = Float64Array.from({ length: intervalCount + 1 }, (_, i) => densityInU(i * spacing - 1));
  const levels = new Float64Array(intervalCount + 1);
  for (let i = 0; i < intervalCount; i++) {
    levels[i + 1] = levels[i] + (slopes[i] + 4 * densityInU((i + 0.5) * spacing - 1) + slopes[i + 1]) / 6;
  }
  const total = levels[intervalCount];
  for (let i = 0; i <= intervalCount; i++) {
    levels[i] /= total;
    slopes[i] /= total;
  }

  return {
    accumulate(z, weight, scale, sums) {
      const shrink = 1 / (reach + Math.abs(z));
      const place = (z * shrink + 1) / spacing;
      const i = Math.min(place | 0, intervalCount - 1);
      const s = place - i;
      const rise = levels[i + 1] - levels[i];
      const cubic = slopes[i] + slopes[i + 1] - 2 * rise;
      const square = rise - slopes[i] - cubic;
      sums[0] += weight * (levels[i] + s * (slopes[i] + s * (square + s * cubic)));
      sums[1] +=
        (weight / scale) * (slopes[i] + s * (2 * square + 3 * s * cubic)) * (reach / spacing) * shrink * shrink;
    },
  };
}

export const studentShape = (df: number): Shape => tabulatedShape((z) => (-(df + 1) / 2) * Math.log1p((z * z) / df));

/** With probability `weights[j]`, the value is `centres[j] + scales[j]·z`, where z has the one shape. */
export interface Mixture {
  shape: Shape;
  weights: Float64Array;
  centres: Float64Array;
  scales: Float64Array;
}

export function mixtureAt({ shape, weights, centres, scales }: Mixture, x: number): { below: number; density: number } {
  const sums = new Float64Array(2);
  for (let j = 0; j < weights.length; j++) shape.accumulate((x - centres[j]) / scales[j], weights[j], scales[j], sums);
  return { below: sums[0], density: sums[1] };
}

/** By Newton's method, inside a bracket that widens until it holds the answer and then narrows. */
export function mixtureQuantile(mixture: Mixture, probability: number): number {
  const { weights, centres, scales } = mixture;
  let centre = 0;
  let variance = 0;
  for (let j = 0; j < weights.length; j++) centre += weights[j] * centres[j];
  for (let j = 0; j < weights.length; j++) variance += weights[j] * ((centres[j] - centre) ** 2 + scales[j] ** 2);

  let stride = Math.sqrt(variance);
  // Tukey's approximation to the normal quantile is near enough for a start.
  let x = centre + stride * 4.91 * (probability ** 0.14 - (1 - probability) ** 0.14);
  let [low, high] = [-Infinity, Infinity];
  const nearEnough = 1e-6 * Math.min(probability, 1 - probability);
  for (let step = 0; step < 200; step++) {
    const { below, density } = mixtureAt(mixture, x);
    const move = (probability - below) / density;
    if (Math.abs(probability - below) < nearEnough) return x + move;
    if (below < probability) low = x;
    else high = x;
    if (low < x + move && x + move < high && Math.abs(move) < stride) x += move;
    else if (Number.isFinite(high - low)) x = (low + high) / 2;
    else x += Math.sign(probability - below) * (stride *= 2);
  }
  return x;
}
