import { Refusal } from '../../common/refusal';
import { cholesky, solveWith, type Cholesky } from '../../numeric/cholesky';
import { addScaled, copyOf, dot, entryOf, matrixOf, timesTransposed, type Matrix } from '../../numeric/matrix';
import type { Effects } from '../formula/effect-names';
import { additivePart } from './effects';

/** A response and its regressors, each with a row for each unit. */
export interface Variables {
  y: Matrix;
  xs: Matrix[];
}

export interface Specification {
  outcome: string;
  terms: string[];
  effects: Effects;
  intercept: boolean;
}

/** The variables less their additive parts, with their pooled least squares. */
export interface PanelRegression extends Variables, Specification {
  untransformed: Variables;
  /** Of X'X. */
  factor: Cholesky;
  pooledSlopes: Float64Array;
}

export const mapVariables = ({ y, xs }: Variables, change: (variable: Matrix) => Matrix): Variables => ({
  y: change(y),
  xs: xs.map((x) => change(x)),
});

export const productsWith = (xs: readonly Matrix[], other: Matrix): Float64Array =>
  Float64Array.from(xs, (x) => dot(x.values, other.values));

/** The sum over all cells of each left variable times each right one, where that is symmetric. */
export function crossProducts(left: readonly Matrix[], right = left): Matrix {
  const lower = left.map((x, p) => productsWith(right.slice(0, p + 1), x));
  return matrixOf(left.length, left.length, (p, q) => lower[Math.max(p, q)][Math.min(p, q)]);
}

/** W = Y − Σ β_p X_p */
export function remainderAt({ y, xs }: Variables, slopes: Float64Array): Matrix {
  const remainder = copyOf(y);
  xs.forEach((x, p) => addScaled(remainder.values, -slopes[p], x.values));
  return remainder;
}

/** Least squares after the share `removed[l]` of the squares along each direction in time is taken out of every unit. */
export function slopesWithout({ y, xs }: Variables, directions: Matrix, removed: readonly number[]): Float64Array {
  const along = mapVariables({ y, xs }, (variable) => {
    const scores = timesTransposed(directions, variable);
    return matrixOf(scores.rows, scores.columns, (l, i) => Math.sqrt(removed[l]) * entryOf(scores, l, i));
  });
  const whole = crossProducts(xs);
  const left = copyOf(whole);
  addScaled(left.values, -1, crossProducts(along.xs).values);
  const right = productsWith(xs, y);
  addScaled(right, -1, productsWith(along.xs, along.y));
  return solveWith(
    cholesky(left, (p) => 1e-12 * entryOf(whole, p, p)),
    right,
  );
}

/** Of a variable's squares before any transform, a share this small is rounding. */
const roundingNoise = 1e-18;

/** Factors cross-products of the terms, and refuses a term of which nothing is left. */
export function factorOrRefuse(
  products: Matrix,
  { terms, untransformed }: Pick<PanelRegression, 'terms' | 'untransformed'>,
  absorbed: string,
): Cholesky {
  const floors = untransformed.xs.map(({ values }) => roundingNoise * dot(values, values));
  const factor = cholesky(products, (p) => Math.max(floors[p], 1e-12 * entryOf(products, p, p)));
  if (factor.dependent.length === 0) return factor;
  const [p] = factor.dependent;
  const fault = entryOf(products, p, p) <= floors[p] ? absorbed : 'is collinear with the terms before it';
  throw new Refusal(`The term ${terms[p]} ${fault}. Remove it from the formula.`, {
    field: 'formula',
    variable: terms[p],
  });
}

const absorbedBy: Record<Effects, string> = {
  none: 'is constant',
  individual: 'does not vary over time, so the unit effects absorb it',
  time: 'is the same for all units at each time, so the period effects absorb it',
  twoways: 'varies only by unit or by period, so the unit and period effects absorb it',
};

export function panelRegression(untransformed: Variables, specification: Specification): PanelRegression {
  const { outcome, terms, effects, intercept } = specification;
  const { y, xs } = mapVariables(untransformed, (variable) => additivePart(variable, effects, intercept).rest);
  const factor = factorOrRefuse(crossProducts(xs), { terms, untransformed }, absorbedBy[effects]);
  if (dot(y.values, y.values) <= roundingNoise * dot(untransformed.y.values, untransformed.y.values)) {
    throw new Refusal(`The outcome ${outcome} ${absorbedBy[effects]}. There is nothing left to explain.`, {
      field: 'formula',
      variable: outcome,
    });
  }
  const pooledSlopes = solveWith(factor, productsWith(xs, y));
  return { outcome, terms, effects, intercept, y, xs, untransformed, factor, pooledSlopes };
}

/** Beyond this ratio of sd(y) to sd(x), or its inverse, a regressor's units are not ordinary. */
const ordinaryRatio = 10;

/**
 * An iteration's start and its tolerance depend on the units of the regressors. Those far from the outcome's are
 * brought to its size, and a slope in the new units times its entry of `units` is the slope in the data's.
 */
export function inOrdinaryUnits(regression: PanelRegression): { ordinary: PanelRegression; units: Float64Array } {
  const squares = dot(regression.y.values, regression.y.values);
  const units = Float64Array.from(regression.xs, (x) => Math.sqrt(squares / dot(x.values, x.values))).map((ratio) =>
    Math.max(ratio, 1 / ratio) > ordinaryRatio ? ratio : 1,
  );
  if (units.every((unit) => unit === 1)) return { ordinary: regression, units };
  const xs = regression.xs.map((x, p) => ({ ...x, values: x.values.map((value) => value * units[p]) }));
  const pooledSlopes = regression.pooledSlopes.map((slope, p) => slope / units[p]);
  return { ordinary: { ...regression, xs, factor: cholesky(crossProducts(xs)), pooledSlopes }, units };
}
