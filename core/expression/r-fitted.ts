import { Refusal } from '../common/refusal';
import { mean } from '../numeric/summary';
import { binary, number, type Expression } from './tree';

// The two functions of R whose coefficients come from the data. Each is written out with those numbers, so that a
// model made from the estimate scales later data in the same way.

const valueOf = (node: Expression): number => (node.type === 'number' ? node.value : NaN);

const less = (x: Expression, by: number): Expression =>
  by === 0 ? x : binary(by < 0 ? '+' : '-', x, number(Math.abs(by)));

/** scale(x, center, scale), whose last two arguments are TRUE or FALSE. */
export function standardised([x, center, scale]: Expression[], values: Float64Array, field?: string): Expression {
  const middle = valueOf(center) ? mean(values) : 0;
  if (!valueOf(scale)) return less(x, middle);
  const spread = Math.sqrt(values.reduce((sum, value) => sum + (value - middle) ** 2, 0) / (values.length - 1));
  if (spread > 0) return binary('/', less(x, middle), number(spread));
  throw new Refusal('scale() needs values that differ from each other.', { field });
}

/** One column of poly(x), of length 1, by the three-term recurrence of Kennedy and Gentle (1980, section 8.8). */
export function orthogonalPolynomial([x, degree]: Expression[], values: Float64Array, field?: string): Expression {
  if (new Set(values).size <= valueOf(degree))
    throw new Refusal(`poly() needs more than ${valueOf(degree)} different values for that degree.`, { field });
  let before = { tree: number(0) as Expression, at: values.map(() => 0), squares: 1 };
  let last = { tree: number(1) as Expression, at: values.map(() => 1), squares: values.length };
  for (let j = 0; j < valueOf(degree); j++) {
    const { at, squares } = last;
    const alpha = values.reduce((sum, value, i) => sum + value * at[i] ** 2, 0) / squares;
    const beta = squares / before.squares;
    const next = values.map((value, i) => (value - alpha) * at[i] - beta * before.at[i]);
    const tree =
      j === 0
        ? less(x, alpha)
        : binary('-', binary('*', less(x, alpha), last.tree), binary('*', number(beta), before.tree));
    [before, last] = [last, { tree, at: next, squares: next.reduce((sum, value) => sum + value ** 2, 0) }];
  }
  return binary('/', last.tree, number(Math.sqrt(last.squares)));
}
