import { normalCdf, normalDensity } from '../../numeric/distributions';
import { dotAt } from '../../numeric/matrix';

const spacing = 0.1;

/**
 * The chance that a step's estimated date is within w periods of the true one, for w = 0…m.
 * The error is where a two-sided random walk with N(−a, 1) increments peaks, a being the step's size over twice the
 * residual standard error. All follows from the operator (Af)(s) = ∫₀^∞ f(u)·φ(s − u + a) du, by Simpson's rule.
 */
export function dateCoverages(a: number, m: number): number[] {
  const points = 2 * Math.ceil(Math.min(6 * Math.sqrt(m), 6 + 8 / a) / (2 * spacing)) + 1;
  const tabulate = (f: (s: number, i: number) => number, length = points): Float64Array =>
    new Float64Array(length).map((_, i) => f(i * spacing, i));
  const simpson = tabulate((_, i) => (spacing / 3) * (i === 0 || i === points - 1 ? 1 : i % 2 ? 4 : 2));
  // φ(s − u + a) depends on s − u alone, so one run of values holds every row of A.
  const kernel = tabulate((u) => normalDensity((points - 1) * spacing - u + a), 2 * points - 1);
  function applyA(f: Float64Array): Float64Array {
    const weighted = f.map((value, i) => value * simpson[i]);
    return f.map((_, i) => dotAt(weighted, 0, kernel, points - 1 - i, points));
  }

  // Hₖ(s) is the chance that one side passes s within k periods, and qₖ that it stays below 0.
  const firstPassage = tabulate((s) => normalCdf(-s - a));
  let H: Float64Array = new Float64Array(points);
  const q = [1];
  for (let k = 1; k <= m; k++) {
    H = applyA(H).map((value, i) => value + firstPassage[i]);
    q.push(1 - H[0]);
  }

  const otherSideLower = H.map((value, i) => (1 - value) * simpson[i]);
  const coverages = [q[m] ** 2];
  let f = tabulate((s) => normalDensity(s + a));
  for (let j = 1; j <= m; j++) {
    coverages.push(Math.min(1, coverages[j - 1] + 2 * q[m - j] * dotAt(f, 0, otherSideLower, 0, points)));
    f = applyA(f);
  }
  return coverages;
}

/** The least half-width whose coverage exceeds the level. */
export function dateRange(a: number, range: number, level: number): { halfWidth: number; coverage: number } {
  const coverages = dateCoverages(a, range);
  const least = coverages.findIndex((coverage) => coverage > level);
  const halfWidth = least < 0 ? range : least;
  return { halfWidth, coverage: coverages[halfWidth] };
}
