import type { Progress } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import { counted } from '../../common/words';
import { solveBackward } from '../../numeric/cholesky';
import { createRandom, type Random } from '../../numeric/random';
import { slopeAt, squaresAt, type Posterior } from './posterior';
import type { Draws } from './result';

const mostNumbers = 2e7;

/** Marsaglia and Tsang (2000), for a shape of at least 1. */
function gammaVariate(shape: number, random: Random): number {
  const d = shape - 1 / 3;
  for (;;) {
    const z = random.normal();
    const v = (1 + z / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(random.uniform()) < (z * z) / 2 + d * (1 - v + Math.log(v))) return d * v;
  }
}

function firstReaching(cumulative: readonly number[], u: number): number {
  let [low, high] = [0, cumulative.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (cumulative[middle] >= u) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Independent draws: ρ from the grid, then σ² given ρ, then β given both. */
export function drawFrom(
  posterior: Posterior,
  terms: readonly string[],
  { draws, seed }: { draws: number; seed: number },
  progress: Progress,
): Draws {
  const most = Math.floor(mostNumbers / (terms.length + 2));
  if (draws > most) {
    throw new Refusal(`At most ${counted(most, 'draw')} of these parameters can be kept. The summaries need none.`, {
      field: 'draws',
    });
  }
  const random = createRandom(seed);
  let sum = 0;
  const cumulative = posterior.rho.probability.map((p) => (sum += p));
  const [rhos, sigma2s, ...slopes] = Array.from({ length: terms.length + 2 }, (): number[] => []);
  const { lower } = posterior.factor;
  const noise = new Float64Array(terms.length);
  for (let draw = 0; draw < draws; draw++) {
    if (draw % 4096 === 0) progress(draw / draws, 'Drawing from the posterior');
    const rho = posterior.rho.grid[firstReaching(cumulative, random.uniform() * sum)];
    const sigma2 = squaresAt(posterior.squares, rho) / (2 * gammaVariate(posterior.df / 2, random));
    for (let k = 0; k < terms.length; k++) noise[k] = Math.sqrt(sigma2) * random.normal();
    solveBackward(lower.values, lower.rows, terms.length, noise);
    rhos.push(rho);
    sigma2s.push(sigma2);
    posterior.slopes.forEach((slope, k) => slopes[k].push(slopeAt(slope, rho) + noise[k]));
  }
  return { rho: rhos, sigma2: sigma2s, coefficients: Object.fromEntries(terms.map((term, k) => [term, slopes[k]])) };
}
