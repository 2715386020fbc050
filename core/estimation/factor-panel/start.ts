import { addScaled, copyOf, dot, rowOf, stacked, timesTransposed, type Matrix } from '../../numeric/matrix';
import { mean } from '../../numeric/summary';
import { symmetricEigen } from '../../numeric/symmetric-eigen';
import { periodsAreShorter, principalComponents, rankWithin, spectrumOf } from '../factor-model/components';
import { sizeOf } from '../factor-model/panel';
import { slopesWithout, type Variables } from '../factor-model/regression';
import type { RemainderProducts } from '../factor-model/remainder-products';

/** G from YY' + ΣX_pX_p', and H from ΣX_pX_p'. Directions in which nothing varies are arbitrary, and left out. */
function leadingDirections({ y, xs }: Variables, products: RemainderProducts, count: number): Matrix[] {
  if (!periodsAreShorter(y)) {
    const both = [[y, ...xs], xs].map((parts) => principalComponents(stacked(parts)));
    return both.map((principal) => principal.directions(rankWithin(principal, count)));
  }
  const ofRegressors = products.ofRegressors();
  const ofAll = products.at(new Float64Array(xs.length));
  addScaled(ofAll.values, 1, ofRegressors.values);
  return [ofAll, ofRegressors]
    .map(symmetricEigen)
    .map(({ values, vectors }) => vectors(rankWithin(spectrumOf(values, sizeOf(y)), count)));
}

/** Unit rows, centred and of unit length again, so that their products are correlations. A constant row becomes 0. */
function standardRows(directions: Matrix): Matrix {
  const standard = copyOf(directions);
  for (let l = 0; l < standard.rows; l++) {
    const centre = mean(rowOf(directions, l));
    const centred = rowOf(directions, l).map((value) => value - centre);
    const length = Math.sqrt(dot(centred, centred));
    rowOf(standard, l).set(centred.map((value) => (length > 1e-9 ? value / length : 0)));
  }
  return standard;
}

/**
 * The objective can have several minima, so the start matters. It is least squares after damping the directions
 * in time that move the response but not the regressors (Bada and Liebl 2014).
 */
export function startingSlopes(variables: Variables, products: RemainderProducts): Float64Array {
  const { units, periods } = sizeOf(variables.y);
  const count = Math.round(Math.sqrt(Math.min(periods, units * variables.xs.length)));
  const [g, h] = leadingDirections(variables, products, count);
  const correlations = timesTransposed(standardRows(g), standardRows(h));
  const removed = Array.from({ length: g.rows }, (_, l) => {
    // Damping by δ = 1 − r² leaves r⁴ of the squares.
    const shared = Math.min(1, Math.max(...rowOf(correlations, l).map(Math.abs)));
    return 1 - shared ** 4;
  });
  return slopesWithout(variables, g, removed);
}
