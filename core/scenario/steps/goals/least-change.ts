/**
 * More instruments than targets: the amounts a that hit the targets with the smallest Σ (a/σ)².
 * Sandee, Don and van den Berg (1984), "Adjustment of projections to recent observations", European Economic Review 26.
 */
import { LuDecomposition, Matrix } from 'ml-matrix';
import {
  dot,
  independentRows,
  largest,
  norm,
  notIndependent,
  unsolvable,
  type Found,
  type Misses,
  type Search,
} from './search';

interface Problem extends Search {
  sigmas: number[];
  /** For each target, which of the instruments are there to hit it. */
  allowed: boolean[][];
  /** For each target, whether it is let go if it depends on those before it. Otherwise that is a fault. */
  optional: boolean[];
}

/** An answer below this is the solver's noise. */
const noise = 1e-10;
const settled = 1e-5;

/** Central differences by each u, a row for each target. The step grows until the answers stand clear of the noise. */
function slopesAt(misses: Misses, u: number[], now: number[]): number[][] {
  for (let h = 1e-3; ; h *= 1e3) {
    const columns = u.map((value, j) => {
      const [up, down] = [misses(u.with(j, value + h)), misses(u.with(j, value - h))];
      return now.map((miss, i) => ((up?.[i] ?? miss) - (down?.[i] ?? miss)) / (up && down ? 2 : 1));
    });
    const rows = now.map((_, i) => columns.map((column) => column[i]));
    if (largest(rows.map(largest)) < 1e3 * noise && h < 1e3) continue;
    return rows.map((row) => row.map((answer) => (largest(row) > noise ? answer / h : 0)));
  }
}

/** The shortest move along the targets' own directions whose first-order effect is `wanted`. With all allowed it is D⁺·wanted. */
function shortestMove(slopes: number[][], directions: number[][], wanted: number[]): number[] | undefined {
  const lengths = directions.map(norm);
  const gram = slopes.map((row, i) => directions.map((other, k) => dot(row, other) / (lengths[i] * lengths[k])));
  const factors = new LuDecomposition(new Matrix(gram));
  if (factors.isSingular()) return undefined;
  const shares = factors.solve(Matrix.columnVector(wanted.map((value, i) => value / lengths[i]))).to1DArray();
  return directions[0].map((_, j) => directions.reduce((sum, row, k) => sum + (shares[k] * row[j]) / lengths[k], 0));
}

/** Repeats u ← D⁺(D·u − m) with u = a/σ, on fresh slopes D, until the targets are hit and u has settled. */
export function leastChange(missesOfAmounts: Misses, problem: Problem): Found {
  const { sigmas, allowed, tolerance, maxIterations, optional } = problem;
  const amountsOf = (u: number[]): number[] => u.map((value, j) => value * sigmas[j]);
  const misses: Misses = (u) => missesOfAmounts(amountsOf(u));
  let u = sigmas.map(() => 0);
  const first = misses(u);
  if (!first) return { fault: unsolvable };
  if (optional.every(Boolean) && largest(first) <= tolerance) return { amounts: u };

  let now = first;
  let slopes = slopesAt(misses, u, now);
  const own = (i: number): number[] => slopes[i].map((slope, j) => (allowed[i][j] ? slope : 0));
  const kept = independentRows(slopes.map((row, i) => (norm(own(i)) > 0 ? row : own(i))));
  const dependent = {
    fault: `${notIndependent}. Leave one out, or choose other instruments`,
    misses: first.map((_, i) => Number(!kept.includes(i) && !optional[i])),
  };
  if (dependent.misses.some(Boolean)) return dependent;
  const of = (all: number[]): number[] => kept.map((i) => all[i]);

  // Where the least point is circled and not approached, less of u is given up in each round.
  let [pull, lastMove] = [1, Infinity];
  for (let iteration = 0; ; iteration++) {
    const hasSettled = iteration === 0 || lastMove <= settled * norm(u);
    if (largest([0, ...of(now)]) <= tolerance && hasSettled) {
      misses(u);
      return { amounts: amountsOf(u), first };
    }
    if (iteration === maxIterations) return { fault: `${iteration} iterations were not enough`, misses: now };
    if (!hasSettled) slopes = slopesAt(misses, u, now);
    const wanted = kept.map((i) => pull * dot(slopes[i], u) - now[i]);
    const next = shortestMove(
      kept.map((i) => slopes[i]),
      kept.map(own),
      wanted,
    );
    if (!next) return dependent;
    const move = next.map((value, j) => value - pull * u[j]);

    const bearable = Math.max(norm(of(now)), norm(of(first)) / 2, tolerance);
    for (let length = 1; ; length /= 2) {
      if (length < 1e-9)
        return {
          fault: 'no change of the instruments brings the target closer. Try a target closer to the path',
          misses: now,
        };
      const tried = u.map((value, j) => value + length * move[j]);
      const found = misses(tried);
      if (!found || !(norm(of(found)) <= bearable)) continue;
      [u, now] = [tried, found];
      break;
    }
    if (iteration > 1 && norm(move) > lastMove) pull /= 2;
    lastMove = norm(move);
  }
}
