import { addScaled, copyOf, dot, gram, scale, times, transposed, zeros, type Matrix } from '../../numeric/matrix';
import { minus, shortSideFirst } from './components';
import { mapVariables, productsWith, remainderAt, type Variables } from './regression';

/** What an iteration needs to know of W = Y − Σβ_pX_p, on the shorter side of the panel. */
export interface RemainderProducts {
  /** WW' */
  at(slopes: Float64Array): Matrix;
  /** ΣX_pX_p' */
  ofRegressors(): Matrix;
  /** The product of each regressor with what is left of W once the orthonormal rows of `basis` are projected out. */
  unexplained(slopes: Float64Array, basis: Matrix): Float64Array;
}

function weightedSum(parts: readonly Matrix[], weightOf: (place: number) => number = () => 1): Matrix {
  const sum = zeros(parts[0].rows, parts[0].columns);
  parts.forEach((part, place) => addScaled(sum.values, weightOf(place), part.values));
  return sum;
}

function fromData(variables: Variables): RemainderProducts {
  return {
    at: (slopes) => gram(remainderAt(variables, slopes)),
    ofRegressors: () => variables.xs.map(gram).reduce((sum, next) => weightedSum([sum, next])),
    unexplained(slopes, basis) {
      const remainder = remainderAt(variables, slopes);
      return productsWith(variables.xs, minus(remainder, times(transposed(basis), times(basis, remainder))));
    },
  };
}

/**
 * WW' is a weighted sum of blocks that are formed once, so a pass does not touch the longer side.
 * They are formed around `centre`, since Y's own squares could drown W's.
 */
function fromBlocks(variables: Variables, centre: Float64Array): RemainderProducts {
  const parts = [remainderAt(variables, centre), ...variables.xs];
  const norms = parts.map(({ values }) => Math.sqrt(dot(values, values)) || 1);
  const squares = parts.map(gram);

  /** AB' + BA' = (A + B)(A + B)' − AA' − BB' takes half the work, and is accurate when the two are of one size. */
  function mixedBlock(p: number, q: number): Matrix {
    const ratio = norms[p] / norms[q];
    const sum = copyOf(parts[p]);
    addScaled(sum.values, ratio, parts[q].values);
    const block = minus(gram(sum), squares[p]);
    scale(block.values, 1 / ratio);
    addScaled(block.values, -ratio, squares[q].values);
    return block;
  }
  const pairs = parts.flatMap((_, p) => parts.slice(0, p + 1).map((_, q) => [p, q]));
  const blocks = pairs.map(([p, q]) => (p === q ? squares[p] : mixedBlock(p, q)));
  const weightsAt = (slopes: Float64Array): number[] => [1, ...centre.map((slope, p) => slope - slopes[p])];

  return {
    at(slopes) {
      const weights = weightsAt(slopes);
      return weightedSum(blocks, (place) => weights[pairs[place][0]] * weights[pairs[place][1]]);
    },
    ofRegressors: () => weightedSum(squares.slice(1)),
    unexplained(slopes, basis) {
      const weights = weightsAt(slopes);
      const negativeProjector = gram(transposed(basis)).values;
      for (let i = 0; i < basis.columns; i++) negativeProjector[i * basis.columns + i] -= 1;
      const products = new Float64Array(parts.length);
      pairs.forEach(([p, q], place) => {
        const half = -dot(negativeProjector, blocks[place].values) / 2;
        products[p] += weights[q] * half;
        products[q] += weights[p] * half;
      });
      return products.subarray(1);
    },
  };
}

/** With more terms, the blocks cost more than the passes of a usual fit. */
const MOST_TERMS_FOR_BLOCKS = 6;

export function remainderProducts(variables: Variables, centre: Float64Array): RemainderProducts {
  const turned = mapVariables(variables, shortSideFirst);
  return variables.xs.length <= MOST_TERMS_FOR_BLOCKS ? fromBlocks(turned, centre) : fromData(turned);
}
