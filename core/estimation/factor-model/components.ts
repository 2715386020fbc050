import { copyOf, dot, gram, rowOf, scale, times, timesTransposed, transposed, type Matrix } from '../../numeric/matrix';
import { symmetricEigen } from '../../numeric/symmetric-eigen';
import { shorterSide, sizeOf, type PanelSize } from './panel';

export interface Spectrum extends PanelSize {
  /** μ₁ ≥ μ₂ ≥ …, the C leading eigenvalues of WW'/(NT). */
  eigenvalues: Float64Array;
  /** V(0) to V(C): the variance that k components leave. */
  remaining: Float64Array;
}

export interface PrincipalComponents extends Spectrum {
  /** The first eigenvectors over the periods, as rows of unit length. */
  directions(count: number): Matrix;
}

export interface Components {
  /** A row for each factor, over the periods, with F'F/T = I. */
  factors: Matrix;
  /** A row for each factor, over the units. */
  loadings: Matrix;
}

export const periodsAreShorter = (variable: Matrix): boolean => variable.columns <= variable.rows;

/** Turned so that its rows are the shorter side, where its cross-products are smallest. */
export const shortSideFirst = (variable: Matrix): Matrix =>
  periodsAreShorter(variable) ? transposed(variable) : variable;

/** From the falling eigenvalues of a panel's cross-products on either side. Those lost in rounding become 0. */
export function spectrumOf(values: Float64Array, size: PanelSize): Spectrum {
  const rounding = values[0] * values.length * Number.EPSILON;
  const eigenvalues = values
    .slice(0, shorterSide(size))
    .map((value) => (value > rounding ? value / (size.units * size.periods) : 0));
  const remaining = new Float64Array(eigenvalues.length + 1);
  for (let k = eigenvalues.length - 1; k >= 0; k--) remaining[k] = remaining[k + 1] + eigenvalues[k];
  return { units: size.units, periods: size.periods, eigenvalues, remaining };
}

/** How many of the first `count` eigenvalues are not 0. */
export const rankWithin = ({ eigenvalues }: Spectrum, count: number): number =>
  eigenvalues.subarray(0, count).filter((value) => value > 0).length;

export function withUnitRows(matrix: Matrix): Matrix {
  const unit = copyOf(matrix);
  for (let k = 0; k < unit.rows; k++) scale(rowOf(unit, k), dot(rowOf(unit, k), rowOf(unit, k)) ** -0.5);
  return unit;
}

export function principalComponents(variable: Matrix): PrincipalComponents {
  const { values, vectors } = symmetricEigen(gram(shortSideFirst(variable)));
  return {
    ...spectrumOf(values, sizeOf(variable)),
    directions: (count) =>
      periodsAreShorter(variable) ? vectors(count) : withUnitRows(times(vectors(count), variable)),
  };
}

/** F is √T times the first eigenvectors, each with its largest entry positive. */
export function factorsOf(principal: PrincipalComponents, dimension: number): Matrix {
  const factors = principal.directions(dimension);
  for (let k = 0; k < dimension; k++) {
    const largest = rowOf(factors, k).reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
    scale(rowOf(factors, k), Math.sign(largest) * Math.sqrt(principal.periods));
  }
  return factors;
}

/** Λ = W'F/T */
export function componentsOf(variable: Matrix, principal: PrincipalComponents, dimension: number): Components {
  const factors = factorsOf(principal, dimension);
  const loadings = timesTransposed(factors, variable);
  scale(loadings.values, 1 / variable.columns);
  return { factors, loadings };
}

/** FΛ', with a row for each unit. */
export const commonOf = ({ factors, loadings }: Components): Matrix => times(transposed(loadings), factors);

/** A − B·C, written over the product, since fresh memory costs more than the arithmetic. */
export function minusProduct(a: Matrix, b: Matrix, c: Matrix): Matrix {
  const rest = times(b, c);
  const [from, to] = [a.values, rest.values];
  for (let i = 0; i < to.length; i++) to[i] = from[i] - to[i];
  return rest;
}

export function minus(a: Matrix, b: Matrix): Matrix {
  const values = new Float64Array(a.values.length);
  for (let i = 0; i < values.length; i++) values[i] = a.values[i] - b.values[i];
  return { ...a, values };
}

export interface Scree {
  eigenvalues: number[];
  shares: number[];
}

export const screeOf = ({ eigenvalues, remaining }: Spectrum): Scree => ({
  eigenvalues: [...eigenvalues],
  shares: Array.from(eigenvalues, (value) => (value > 0 ? value / remaining[0] : 0)),
});
