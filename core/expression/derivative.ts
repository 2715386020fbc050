import { termKey } from './print';
import {
  binary,
  call,
  compare,
  negate,
  number,
  type BinaryNode,
  type CallNode,
  type Expression,
  type VariableNode,
} from './tree';

type Gradient = Map<string, { term: VariableNode; slope: Expression }>;

const [zero, one, two, minusOne] = [0, 1, 2, -1].map(number);

function times(a: Expression, b: Expression): Expression {
  if (a === one || b === one) return a === one ? b : a;
  return a.type === 'number' && b.type === 'number' ? number(a.value * b.value) : binary('*', a, b);
}

const over = (a: Expression, b: Expression): Expression => binary('/', a, b);
const squared = (a: Expression): Expression => binary('**', a, two);
const density = (z: Expression): Expression =>
  over(call('EXP', over(negate(squared(z)), two)), number(Math.sqrt(2 * Math.PI)));

/** The slope of an operation in each of its two operands. */
function operationSlopes(node: BinaryNode): [Expression, Expression] {
  const { left, right } = node;
  switch (node.operator) {
    case '+':
      return [one, one];
    case '-':
      return [one, minusOne];
    case '*':
      return [right, left];
    case '/':
      return [over(one, right), negate(over(node, right))];
    case '**':
      return [times(right, binary('**', left, binary('-', right, one))), times(node, call('LOG', left))];
  }
}

function functionSlope(node: CallNode, index: number): Expression {
  const [x, mean = zero, sd = one] = node.args;
  switch (node.name) {
    case 'LOG':
      return over(one, x);
    case 'EXP':
      return node;
    case 'SQRT':
      return over(number(0.5), node);
    case 'ABS':
      return call('RECODE', compare('==', node, x), one, number(-1));
    case 'TANH':
      return binary('-', one, squared(node));
    case 'SINH':
      return call('SQRT', binary('+', one, squared(node)));
    case 'ASINH':
      return over(one, call('SQRT', binary('+', one, squared(x))));
    case 'ERF':
      return times(number(2 / Math.sqrt(Math.PI)), call('EXP', negate(squared(x))));
    case 'LOGIT':
      return over(one, times(x, binary('-', one, x)));
    case 'LOGIT_INVERSE':
      return times(node, binary('-', one, node));
    case 'NORMCDF':
    case 'NORM.CDF': {
      const z = over(binary('-', x, mean), sd);
      return times(over(density(z), sd), [one, number(-1), negate(z)][index]);
    }
    case 'NORM.PPF':
      return [over(sd, density(call('NORM.PPF', x))), one, call('NORM.PPF', x)][index];
    case '@FLOOR':
    case '@ISNA':
      return zero;
    case '@QCHISQ': {
      // Its slope in the degrees of freedom has no closed form.
      const at = (factor: number): Expression =>
        call(node.name, ...node.args.map((arg, i) => (i === index ? times(number(factor), arg) : arg)));
      return over(binary('-', at(1 + 1e-6), at(1 - 1e-6)), times(number(2e-6), node.args[index]));
    }
    default:
      return one;
  }
}

/** A branch is taken where its condition is true, or else where it is false. */
type Guard = [condition: Expression, isTrue: boolean];

const guarded = (slope: Expression, [condition, isTrue]: Guard): Expression =>
  call('RECODE', condition, isTrue ? slope : zero, isTrue ? zero : slope);

/**
 * The derivative of an expression in each of the terms that `wanted` accepts, leaving out those in which it is
 * flat. At a kink it is the slope of the branch that is taken. It works from the root down (reverse mode), so the
 * slopes share their parts with each other and with the expression.
 */
export function gradient(root: Expression, wanted: (term: VariableNode) => boolean): Gradient {
  const found: Gradient = new Map();

  /** `outer` is the root's slope in the node. Guards come last, since a branch not taken may be undefined. */
  function visit(node: Expression, outer: Expression, guards: readonly Guard[]): void {
    if (node.type === 'variable' && wanted(node)) {
      const [key, slope] = [termKey(node), guards.reduce(guarded, outer)];
      const earlier = found.get(key);
      found.set(key, { term: node, slope: earlier ? binary('+', earlier.slope, slope) : slope });
    } else if (node.type === 'negation') {
      visit(node.operand, times(minusOne, outer), guards);
    } else if (node.type === 'binary') {
      const [left, right] = operationSlopes(node);
      visit(node.left, times(left, outer), guards);
      visit(node.right, times(right, outer), guards);
    } else if (node.type === 'call') {
      const { name, args } = node;
      args.forEach((arg, i) => {
        if (name === 'MAX' || name === 'MIN') {
          const firstEqual = args.slice(0, i + 1).map((other, j): Guard => [compare('==', node, other), j === i]);
          visit(arg, outer, [...guards, ...firstEqual]);
        } else if (name !== 'RECODE') visit(arg, times(functionSlope(node, i), outer), guards);
        else if (i > 0) visit(arg, outer, [...guards, [args[0], i === 1]]);
      });
    }
  }
  visit(root, one, []);
  return found;
}
