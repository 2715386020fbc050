import type { Expression, VariableNode } from '../../expression/tree';
import { termsOf } from '../../expression/walk';
import { companionOf } from '../companions';
import { unfixedPart } from '../equation';
import type { Model } from '../model';

export interface SignedTerm {
  sign: 1 | -1;
  term: Expression;
}

/** Splits an expression at + and −, through brackets that only group. */
export function signedTerms(node: Expression, sign: 1 | -1 = 1, found: SignedTerm[] = []): SignedTerm[] {
  const opposite = sign === 1 ? -1 : 1;
  if (node.type === 'negation') return signedTerms(node.operand, opposite, found);
  if (node.type === 'binary' && (node.operator === '+' || node.operator === '-'))
    return signedTerms(node.right, node.operator === '-' ? opposite : sign, signedTerms(node.left, sign, found));
  found.push({ sign, term: node });
  return found;
}

/** A product: its numbers multiplied out, and its other factors above and below the line. */
interface Product {
  constant: number;
  above: Expression[];
  below: Expression[];
}

function productOf(node: Expression, inverse = false, found: Product = { constant: 1, above: [], below: [] }): Product {
  if (node.type === 'number') found.constant *= inverse ? 1 / node.value : node.value;
  else if (node.type === 'binary' && (node.operator === '*' || node.operator === '/'))
    productOf(node.right, inverse !== (node.operator === '/'), productOf(node.left, inverse, found));
  else found[inverse ? 'below' : 'above'].push(node);
  return found;
}

const isVariable = (node: Expression): node is VariableNode => node.type === 'variable';

/** What the shape of an equation says of its variable. */
export interface Shape {
  /** One variable over another, times `constant`. */
  ratio?: { of: string; to: string; constant: number };
  /** A hundred times a relative change or a gap. */
  isPercent?: boolean;
  /** It adds these to its own lag, each times its constant. */
  inflows?: { name: string; constant: number }[];
  /** The variables that stand alone in its sum, and so are in its units. */
  addends: string[];
}

export function shapeOf(model: Model, name: string): Shape {
  const equation = model.equations.get(name);
  if (!equation) return { addends: [] };
  const terms = signedTerms(unfixedPart(equation) ?? equation.right)
    .map(({ sign, term }) => ({ sign, ...productOf(term) }))
    .filter(
      ({ constant, above }) => constant !== 0 && !above.some((one) => isVariable(one) && companionOf(model, one.name)),
    );
  const addends = terms.flatMap(({ constant, above: [first, ...more], below }) =>
    first && isVariable(first) && constant === 1 && more.length + below.length === 0 ? [first.name] : [],
  );

  if (terms.length === 1) {
    const [{ constant, above, below }] = terms;
    const [[top], [bottom]] = [above, below];
    if (above.length === 1 && below.length === 1 && isVariable(top) && isVariable(bottom) && top.name !== bottom.name)
      return { addends, ratio: { of: top.name, to: bottom.name, constant } };
    const isOwnBase = below.every(
      (one) => isVariable(one) && top && termsOf(top).some(({ name }) => name === one.name),
    );
    const isChange =
      above.length === 1 && isOwnBase && (signedTerms(top).length === 2 || (top.type === 'call' && top.name === 'LOG'));
    return { addends, isPercent: [100, 400, 1200].includes(constant) && isChange };
  }
  const isOwnLag = (node: Expression): boolean => isVariable(node) && node.name === name && node.offset === -1;
  const carried = terms.find(
    ({ sign, constant, above }) => sign > 0 && constant >= 0.85 && constant <= 1 && above.some(isOwnLag),
  );
  const others = terms.filter((term) => term !== carried);
  const inflows = others.flatMap(({ constant, above }) =>
    above
      .filter(isVariable)
      .filter(({ offset }) => offset === 0)
      .slice(-1)
      .map((one) => ({ name: one.name, constant })),
  );
  // A behavioural equation has its own lag too, but with an intercept, or with weights that make an average.
  const isWhole = ({ constant }: { constant: number }): boolean =>
    [1, 4, 12].some((f) => Math.abs(constant * f - 1) < 1e-9);
  const isAverage = carried && Math.abs(terms.reduce((sum, { constant }) => sum + constant, 0) - 1) < 1e-9;
  const accumulates =
    carried &&
    !isAverage &&
    others.every(({ above }) => above.length > 0) &&
    (inflows.some(isWhole) || (carried.constant >= 0.95 && carried.constant < 1 && inflows.length > 0));
  return { addends, inflows: accumulates ? inflows : undefined };
}
