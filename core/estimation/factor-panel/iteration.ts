import type { Progress } from '../../common/progress';
import { counted } from '../../common/words';
import { solveWith } from '../../numeric/cholesky';
import type { Matrix } from '../../numeric/matrix';
import { decomposeInPlace, subspaceTracker, type SymmetricEigen } from '../../numeric/symmetric-eigen';
import { defaultMaxFactors } from '../factor-model/limits';
import { penalisedChoice } from '../factor-dimension/penalised';
import { spectrumOf } from '../factor-model/components';
import { sizeOf } from '../factor-model/panel';
import { inOrdinaryUnits, type PanelRegression } from '../factor-model/regression';
import { remainderProducts } from '../factor-model/remainder-products';
import type { IterationOptions } from './job';
import { canSkip, largestOf, movesWithinSpan, withPass, type Pass } from './skip-ahead';
import { startingSlopes } from './start';

export interface Iterated {
  slopes: Float64Array;
  dimension: number;
  /** All passes, of all loops. */
  iterations: number;
  /** Whether the last loop did. */
  converged: boolean;
}

/** Passes that were skipped stand only if the full pass after them agrees to this share of the tolerance. */
const agreement = 1e-3;
const mostSkipsTried = 3;

const moved = (slopes: Float64Array, moves: Float64Array): Float64Array => slopes.map((slope, p) => slope + moves[p]);

/** Bai's (2009) alternation of principal components and least squares, with the number of factors chosen on the way. */
export function iterate(given: PanelRegression, options: IterationOptions, progress: Progress): Iterated {
  const { ordinary: regression, units } = inOrdinaryUnits(given);
  const { tolerance, maxIterations } = options;
  const size = sizeOf(regression.y);
  const products = remainderProducts(regression, regression.pooledSlopes);
  const choosing = options.factors === undefined;
  const choosingInEveryPass = choosing && !options.doubleIteration;
  let slopes = options.startSlopes
    ? Float64Array.from(options.startSlopes, (slope, p) => slope / units[p])
    : startingSlopes(regression, products);
  let dimension = options.factors ?? options.maxFactors ?? defaultMaxFactors(size);
  let iterations = 0;

  // The last pass of a loop, the choice after it and the first pass of the next loop all see the same WW'.
  let known: { at: Float64Array; eigen: SymmetricEigen } | undefined;
  function formed(at = slopes): Matrix {
    known = undefined;
    return products.at(at);
  }
  function decomposed(at = slopes): SymmetricEigen {
    if (known?.at !== at) known = { at, eigen: decomposeInPlace(formed(at)) };
    return known.eigen;
  }

  /** The current dimension is the criterion's maximum, so that its σ² is updated too. */
  const choice = (): number =>
    penalisedChoice(options.criterion, spectrumOf(decomposed().values, size), dimension, options.errorVariance);

  /** Least squares of Y − FΛ' on X is the slopes plus least squares of the residuals on X. */
  const movesOf = (at: Float64Array, basis: Matrix): Float64Array =>
    solveWith(regression.factor, products.unexplained(at, basis));

  /** Takes the slopes up to the loop's last pass, at most `most` passes on, and says by how many. */
  function skipAhead(passes: readonly Pass[], most: number): number {
    const movesAt = movesWithinSpan(regression, passes, slopes);
    let [ahead, moves, skipped] = [slopes, movesAt(slopes), 0];
    for (; skipped < most && largestOf(moves) >= tolerance; skipped++) {
      progress(iterations / (iterations + 20));
      ahead = moved(ahead, moves);
      moves = movesAt(ahead);
    }
    const errors = movesOf(ahead, decomposed(ahead).vectors(dimension)).map((move, p) => move - moves[p]);
    if (!(largestOf(errors) < agreement * tolerance)) return 0;
    slopes = ahead;
    return skipped;
  }

  /** Leaves the slopes that entered the last pass, and says whether they had settled. */
  function innerLoop(): boolean {
    const track = subspaceTracker(dimension);
    const lastPass = iterations + maxIterations;
    let passes: Pass[] = [];
    let skipsTried = 0;
    for (;;) {
      iterations++;
      progress(iterations / (iterations + 20), `Pass ${iterations}, with ${counted(dimension, 'factor')}`);
      if (choosingInEveryPass) dimension = choice();
      const basis = choosingInEveryPass ? decomposed().vectors(dimension) : track(formed, decomposed);
      const moves = movesOf(slopes, basis);
      const settled = largestOf(moves) < tolerance;
      if (settled || iterations === lastPass) return settled;
      slopes = moved(slopes, moves);

      // A pass that needed no decomposition is quick as it is.
      passes = known && !choosingInEveryPass ? withPass(passes, { basis, moves }) : [];
      if (skipsTried === mostSkipsTried || !canSkip(passes, tolerance)) continue;
      skipsTried++;
      iterations += skipAhead(passes, lastPass - iterations - 1);
      passes = [];
    }
  }

  for (;;) {
    const converged = innerLoop();
    const next = choosing && options.doubleIteration ? choice() : dimension;
    if (next === dimension)
      return { slopes: slopes.map((slope, p) => slope * units[p]), dimension, iterations, converged };
    dimension = next;
  }
}
