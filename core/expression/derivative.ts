import { termKey } from './print';
import {
  binary,
  call,
  negate,
  number,
  type BinaryNode,
  type CallNode,
  type Expression,
  type VariableNode,
} from './tree';

type Gradient = Map<string, { term: VariableNode; slope: Expression }>;

const [zero, one, two] = [number(0), number(1), number(2)];

const times = (a: Expression, b: Expression): Expression => (a === one ? b : b === one ? a : binary('*', a, b));
const over = (a: Expression, b: Expression): Expression => binary('/', a, b);
const squared = (a: Expression): Expression => binary('**', a, two);
const equal = (a: Expression, b: Expression): Expression => ({
  type: 'comparison',
  operators: ['=='],
  operands: [a, b],
});
const density = (z: Expression): Expression =>
  over(call('EXP', over(negate(squared(z)), two)), number(Math.sqrt(2 * Math.PI)));

/** The slope of an operation in each of its two operands. */
function operationSlopes(node: BinaryNode): [Expression, Expression] {
  const { left, right } = node;
  switch (node.operator) {
    case '+':
      return [one, one];
    case '-':
      return [one, number(-1)];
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
      return call('RECODE', equal(node, x), one, number(-1));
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

/**
 * The derivative of an expression in each of the terms that `wanted` accepts, leaving out those in which it
 * is flat. At a kink it is the slope of the branch that is taken.
 */
export function gradient(root: Expression, wanted: (term: VariableNode) => boolean): Gradient {
  /** The chain rule: `outer` turns an operand's slope into the whole node's. */
  function chain(operands: Expression[], outer: (inner: Expression, index: number) => Expression): Gradient {
    const total: Gradient = new Map();
    operands.forEach((operand, index) => {
      for (const [key, { term, slope }] of visit(operand)) {
        const [earlier, part] = [total.get(key), outer(slope, index)];
        total.set(key, { term, slope: earlier ? binary('+', earlier.slope, part) : part });
      }
    });
    return total;
  }

  function visitCall(node: CallNode): Gradient {
    const { name, args } = node;
    if (name === 'RECODE') {
      return chain(args.slice(1), (inner, i) =>
        call('RECODE', args[0], i === 0 ? inner : zero, i === 0 ? zero : inner),
      );
    }
    if (name === 'MAX' || name === 'MIN') {
      const unlessEarlier = (slope: Expression, earlier: Expression): Expression =>
        call('RECODE', equal(node, earlier), zero, slope);
      return chain(args, (inner, i) =>
        args.slice(0, i).reduce(unlessEarlier, call('RECODE', equal(node, args[i]), inner, zero)),
      );
    }
    return chain(args, (inner, i) => times(functionSlope(node, i), inner));
  }

  function visit(node: Expression): Gradient {
    switch (node.type) {
      case 'variable':
        return new Map(wanted(node) ? [[termKey(node), { term: node, slope: one }]] : []);
      case 'negation':
        return chain([node.operand], negate);
      case 'binary': {
        const slopes = operationSlopes(node);
        return chain([node.left, node.right], (inner, i) => times(slopes[i], inner));
      }
      case 'call':
        return visitCall(node);
      default:
        return new Map();
    }
  }
  return visit(root);
}
