import type { Progress } from '../../common/progress';
import { counted } from '../../common/words';
import { solveWith } from '../../numeric/cholesky';
import type { Matrix } from '../../numeric/matrix';
import { subspaceTracker, symmetricEigen } from '../../numeric/symmetric-eigen';
import { defaultMaxFactors } from '../factor-dimension/limits';
import { penalisedChoice } from '../factor-dimension/penalised';
import { spectrumOf } from '../factor-model/components';
import { sizeOf } from '../factor-model/panel';
import type { PanelRegression } from '../factor-model/regression';
import { remainderProducts } from '../factor-model/remainder-products';
import type { FactorPanelJob } from './job';
import { startingSlopes } from './start';

type IterationOptions = Pick<
  FactorPanelJob,
  | 'factors'
  | 'maxFactors'
  | 'errorVariance'
  | 'criterion'
  | 'doubleIteration'
  | 'startSlopes'
  | 'tolerance'
  | 'maxIterations'
>;

export interface Iterated {
  slopes: Float64Array;
  dimension: number;
  /** All passes, of all loops. */
  iterations: number;
  /** Whether the last loop did. */
  converged: boolean;
}

/** Bai's (2009) alternation of principal components and least squares, with the number of factors chosen on the way. */
export function iterate(regression: PanelRegression, options: IterationOptions, progress: Progress): Iterated {
  const size = sizeOf(regression.y);
  const products = remainderProducts(regression, regression.pooledSlopes);
  const choosing = options.factors === undefined;
  let slopes = options.startSlopes ? Float64Array.from(options.startSlopes) : startingSlopes(regression, products);
  let dimension = options.factors ?? options.maxFactors ?? defaultMaxFactors(size);
  let iterations = 0;

  /** The current dimension is the criterion's maximum, so that its σ² is updated too. */
  const choiceFrom = (eigenvalues: Float64Array): number =>
    penalisedChoice(options.criterion, spectrumOf(eigenvalues, size), dimension, options.errorVariance);

  /** Leaves the slopes that entered the last pass, and says whether they had settled. */
  function innerLoop(): boolean {
    const track = subspaceTracker(dimension);
    for (let pass = 1; ; pass++) {
      iterations++;
      progress(iterations / (iterations + 20), `Pass ${iterations}, with ${counted(dimension, 'factor')}`);
      let basis: Matrix;
      if (choosing && !options.doubleIteration) {
        const { values, vectors } = symmetricEigen(products.at(slopes));
        dimension = choiceFrom(values);
        basis = vectors(dimension);
      } else basis = track(products.at(slopes));

      // Least squares of Y − FΛ' on X is the present slopes plus least squares of the residuals on X.
      const moves = solveWith(regression.factor, products.unexplained(slopes, basis));
      const settled = moves.every((move) => Math.abs(move) < options.tolerance);
      if (settled || pass === options.maxIterations) return settled;
      slopes = slopes.map((slope, p) => slope + moves[p]);
    }
  }

  for (;;) {
    const converged = innerLoop();
    const next =
      choosing && options.doubleIteration ? choiceFrom(symmetricEigen(products.at(slopes)).values) : dimension;
    if (next === dimension) return { slopes, dimension, iterations, converged };
    dimension = next;
  }
}
