import { Refusal } from '../../common/refusal';
import { parseSides } from '../../expression/parse';
import { expandTimeSeries } from '../../expression/time-series';
import { binary } from '../../expression/tree';
import { occurrencesIn } from '../../expression/walk';
import { coefficientKey } from '../../model/coefficients/expand';
import type { Specification } from '../../model/coefficients/specification';
import { addScaled } from '../../numeric/matrix';
import { scratchCopy, scratchVector } from '../../numeric/scratch';
import { hasParameter, indexOfParameter, inParameters, reading, slopesOf, valueAndGradient } from './parameters';

/** One row of Rb = r. */
export interface Restriction {
  weights: Float64Array;
  target: number;
  /** As a message quotes it. */
  subject: string;
  field: string;
}

/** b = b₀ + Nθ, where θ are the coefficients that stay free. */
export interface Reparametrisation {
  free: number[];
  offset: Float64Array;
  /** The columns of N. */
  directions: Float64Array[];
}

export function restrictionOn(count: number, weights: [index: number, weight: number][], subject = '', field = '') {
  const restriction: Restriction = { weights: new Float64Array(count), target: 0, subject, field };
  for (const [index, weight] of weights) restriction.weights[index] = weight;
  return restriction;
}

function written(text: string, field: string, names: readonly string[]): Restriction {
  const subject = `The restriction "${text}"`;
  const gap = reading(subject, field, () => {
    const { left, right } = parseSides(text);
    return inParameters(expandTimeSeries(binary('-', left, right)), names);
  });
  const slopes = slopesOf(gap, names.length);
  const isLinear = occurrencesIn(gap).every((term) => {
    const slope = slopes[indexOfParameter(term)];
    return slope && !hasParameter(slope);
  });
  const { value, slopes: weights } = valueAndGradient(gap, new Float64Array(names.length));
  if (isLinear && [value, ...weights].every(Number.isFinite)) return { weights, target: -value, subject, field };
  throw new Refusal(`${subject} is not linear in the coefficients. Write it into the equation itself.`, { field });
}

/** Almon's (1965) weights lie on a polynomial, so their differences of the next order are zero. */
function polynomialLags({ distributedLags }: Specification, names: readonly string[]): Restriction[] {
  return Object.entries(distributedLags).flatMap(([name, { degree, length, zero }]) => {
    const first = names.map(coefficientKey).indexOf(coefficientKey(name));
    const row = (from: number, weights: number[]): Restriction =>
      restrictionOn(
        names.length,
        weights.map((weight, j) => [first + from + j, weight]),
        `A zero weight in the distributed lag of ${name}`,
        'distributedLags',
      );
    const difference = [1];
    for (let j = 1; j <= degree + 1; j++) difference.push((-difference[j - 1] * (degree + 2 - j)) / j);
    return [
      ...Array.from({ length: Math.max(0, length - degree - 1) }, (_, lag) => row(lag, difference)),
      ...[...new Set(zero)].map((end) => row(end === 'first' ? 0 : length - 1, [1])),
    ];
  });
}

export const restrictionsOf = (specification: Specification, names: readonly string[]): Restriction[] => [
  ...polynomialLags(specification, names),
  ...specification.restrictions.map((text, i) => written(text, `restrictions.${i}`, names)),
];

/** row −= factor · other, in which what cancels becomes exactly 0. */
function subtract(row: Float64Array, factor: number, other: Float64Array): void {
  for (let j = 0; j < row.length; j++) {
    const rest = row[j] - factor * other[j];
    row[j] = Math.abs(rest) <= 1e-11 * Math.abs(row[j]) ? 0 : rest;
  }
}

/** Gauss-Jordan elimination. Each restriction is solved for its largest coefficient, the later of two alike. */
export function eliminate(restrictions: readonly Restriction[], count: number): Reparametrisation {
  const solved = new Map<number, Float64Array>();
  for (const { weights, target, subject, field } of restrictions) {
    const row = scratchVector(count + 1).fill(target, count);
    row.set(weights);
    for (const [pivot, earlier] of solved) subtract(row, row[pivot], earlier);
    let pivot = 0;
    for (let j = 1; j < count; j++) if (Math.abs(row[j]) >= Math.abs(row[pivot])) pivot = j;
    const largest = row[pivot];
    if (!(Math.abs(largest) > 0)) {
      const fault =
        row[count] === 0 ? 'redundant: it adds nothing to the others' : 'contradictory: it cannot hold with the others';
      throw new Refusal(`${subject} is ${fault}. Remove it.`, { field });
    }
    for (let j = 0; j <= count; j++) row[j] /= largest;
    for (const earlier of solved.values()) subtract(earlier, earlier[pivot], row);
    solved.set(pivot, row);
  }
  const free = Array.from({ length: count }, (_, j) => j).filter((j) => !solved.has(j));
  const offset = scratchVector(count);
  for (const [j, row] of solved) offset[j] = row[count];
  const directions = free.map((own) => {
    const direction = scratchVector(count);
    direction[own] = 1;
    for (const [j, row] of solved) direction[j] -= row[own];
    return direction;
  });
  return { free, offset, directions };
}

export function coefficientsAt({ offset, directions }: Reparametrisation, theta: Float64Array): Float64Array {
  const coefficients = scratchCopy(offset);
  directions.forEach((direction, i) => addScaled(coefficients, theta[i], direction));
  return coefficients;
}
