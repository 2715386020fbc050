import { binary, call, number, type Expression } from './tree';

const truths = new WeakSet<Expression>();

const truthOf = (node: Expression): Expression =>
  node.type === 'comparison' || truths.has(node)
    ? node
    : { type: 'comparison', operators: ['!='], operands: [node, number(0)] };

/** Another language's "and" or "or" in our functions. It gives 1 or 0, and any value but zero is true. */
export function logical(operator: 'and' | 'or', a: Expression, b: Expression): Expression {
  const node = operator === 'and' ? binary('*', truthOf(a), truthOf(b)) : call('MAX', truthOf(a), truthOf(b));
  truths.add(node);
  return node;
}
