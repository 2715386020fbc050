import {
  addScaled,
  copyOf,
  dot,
  gram,
  gramInto,
  scale,
  times,
  transposed,
  zeros,
  type Matrix,
} from '../../numeric/matrix';
import { minus, shortSideFirst } from './components';
import { mapVariables, productsWith, remainderAt, type Variables } from './regression';

/** What an iteration needs to know of W = Y − Σβ_pX_p, on the shorter side of the panel. */
export interface RemainderProducts {
  /** WW'. The next call overwrites it. */
  at(slopes: Float64Array): Matrix;
  /** ΣX_pX_p' */
  ofRegressors(): Matrix;
  /** The product of each regressor with what is left of W once the orthonormal rows of `basis` are projected out. */
  unexplained(slopes: Float64Array, basis: Matrix): Float64Array;
}

/** The lower triangle of a symmetric matrix, row by row: half as much to go through in every pass. */
function packed({ rows, values }: Matrix, lower = new Float64Array((rows * (rows + 1)) / 2)): Float64Array {
  for (let i = 0, at = 0; i < rows; i++) for (let j = 0; j <= i; j++) lower[at++] = values[i * rows + j];
  return lower;
}

function unpackInto(matrix: Matrix, lower: Float64Array): Matrix {
  const { rows: size, values } = matrix;
  for (let i = 0, at = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) values[i * size + j] = values[j * size + i] = lower[at++];
  }
  return matrix;
}

function sumOfGrams(parts: readonly Matrix[]): Matrix {
  const sum = gram(parts[0]);
  for (const part of parts.slice(1)) addScaled(sum.values, 1, gram(part).values);
  return sum;
}

function fromData(variables: Variables): RemainderProducts {
  return {
    at: (slopes) => gram(remainderAt(variables, slopes)),
    ofRegressors: () => sumOfGrams(variables.xs),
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
  const squares = parts.map((part) => packed(gram(part)));
  const size = variables.y.rows;

  /** AB' + BA' = (A + B)(A + B)' − AA' − BB' takes half the work, and is accurate when the two are of one size. */
  function mixedBlock(p: number, q: number): Float64Array {
    const ratio = norms[p] / norms[q];
    const sum = copyOf(parts[p]);
    addScaled(sum.values, ratio, parts[q].values);
    const block = packed(gram(sum));
    addScaled(block, -1, squares[p]);
    scale(block, 1 / ratio);
    addScaled(block, -ratio, squares[q]);
    return block;
  }
  const pairs = parts.flatMap((_, p) => parts.slice(0, p + 1).map((_, q) => [p, q]));
  const blocks = pairs.map(([p, q]) => (p === q ? squares[p] : mixedBlock(p, q)));
  const weightsAt = (slopes: Float64Array): number[] => [1, ...centre.map((slope, p) => slope - slopes[p])];

  // Fresh memory of this size in every pass would cost as much as the arithmetic.
  const [lower, whole, projector] = [new Float64Array(squares[0].length), zeros(size, size), zeros(size, size)];
  function weightedSum(terms: Float64Array[], weightOf: (place: number) => number, into: Matrix): Matrix {
    lower.fill(0);
    terms.forEach((block, place) => addScaled(lower, weightOf(place), block));
    return unpackInto(into, lower);
  }

  return {
    at(slopes) {
      const weights = weightsAt(slopes);
      return weightedSum(blocks, (place) => weights[pairs[place][0]] * weights[pairs[place][1]], whole);
    },
    ofRegressors: () => weightedSum(squares.slice(1), () => 1, zeros(size, size)),
    unexplained(slopes, basis) {
      const weights = weightsAt(slopes);
      // UU' − I with its diagonal halved, so that a product of triangles is half that of the whole matrices.
      packed(gramInto(projector, transposed(basis)), lower);
      for (let i = 0; i < size; i++) lower[(i * (i + 3)) / 2] = (lower[(i * (i + 3)) / 2] - 1) / 2;
      const products = new Float64Array(parts.length);
      pairs.forEach(([p, q], place) => {
        const half = -dot(lower, blocks[place]);
        products[p] += weights[q] * half;
        products[q] += weights[p] * half;
      });
      return products.subarray(1);
    },
  };
}

/** With more terms, the blocks cost more than the passes of a usual fit. */
const mostTermsForBlocks = 6;

/** Among the rows of the variables, whichever side of the panel those are. */
export const productsOfRows = (variables: Variables, centre: Float64Array): RemainderProducts =>
  variables.xs.length <= mostTermsForBlocks ? fromBlocks(variables, centre) : fromData(variables);

export const remainderProducts = (variables: Variables, centre: Float64Array): RemainderProducts =>
  productsOfRows(mapVariables(variables, shortSideFirst), centre);
