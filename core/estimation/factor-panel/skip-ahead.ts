import { solveWith } from '../../numeric/cholesky';
import { addScaled, dot, stacked, times, timesTransposed, timesVector, type Matrix } from '../../numeric/matrix';
import { decomposeInPlace, orthonormalised } from '../../numeric/symmetric-eigen';
import { minus, shortSideFirst } from '../factor-model/components';
import { crossProducts, mapVariables, productsWith, remainderAt } from '../factor-model/regression';
import type { PanelRegression } from '../factor-model/regression';
import { productsOfRows } from '../factor-model/remainder-products';

// The iteration creeps, and late in a loop its factors hardly leave the span of the last few passes' factors.
// Within that span a pass costs next to nothing.

/** One pass: the factors' orthonormal basis, and how far they move the slopes. */
export interface Pass {
  basis: Matrix;
  moves: Float64Array;
}

const passesSpanned = 4;
/** In radians from one pass to the next. The span then errs by about the fourth power of this. */
const smallTurn = 0.008;
/** Setting up the span costs as much as about half of these. */
const leastPassesLeft = 6;

export const largestOf = (moves: Float64Array): number => Math.max(...moves.map(Math.abs));

/** The latest passes, in order. */
export const withPass = (passes: readonly Pass[], pass: Pass): Pass[] => [...passes, pass].slice(-passesSpanned);

/** Whether the latest passes promise that skipping ahead will hold and pay. */
export function canSkip(passes: readonly Pass[], tolerance: number): boolean {
  if (passes.length < passesSpanned) return false;
  const [before, last] = passes.slice(-2);
  if (last.basis.columns < 3 * passesSpanned * last.basis.rows) return false;
  const cosines = timesTransposed(last.basis, before.basis).values;
  const [move, earlierMove] = [largestOf(last.moves), largestOf(before.moves)];
  const passesLeft = Math.log(tolerance / move) / Math.log(move / earlierMove);
  return last.basis.rows - dot(cosines, cosines) < smallTurn ** 2 && passesLeft >= leastPassesLeft;
}

/** How a pass would move any slopes if its factors had to lie in the span of the latest passes' factors. */
export function movesWithinSpan(
  regression: PanelRegression,
  passes: readonly Pass[],
  centre: Float64Array,
): (slopes: Float64Array) => Float64Array {
  const bases = passes.map(({ basis }) => basis);
  const span = orthonormalised(stacked(bases));
  const inside = mapVariables(regression, (variable) => times(span, shortSideFirst(variable)));
  const products = productsOfRows(inside, centre);

  // No such factor explains any of what lies outside the span.
  const outsideAtCentre = productsWith(regression.xs, remainderAt(regression, centre));
  addScaled(outsideAtCentre, -1, productsWith(inside.xs, remainderAt(inside, centre)));
  const outsideSquares = minus(crossProducts(regression.xs), crossProducts(inside.xs));

  return (slopes) => {
    const unexplained = products.unexplained(slopes, decomposeInPlace(products.at(slopes)).vectors(bases[0].rows));
    const shift = slopes.map((slope, p) => slope - centre[p]);
    addScaled(unexplained, 1, outsideAtCentre);
    addScaled(unexplained, -1, timesVector(outsideSquares, shift));
    return solveWith(regression.factor, unexplained);
  };
}
