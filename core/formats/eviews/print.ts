/** Our expressions in EViews' spelling. */
import { logical } from '../../expression/logical';
import { printExpression } from '../../expression/print';
import { expandTimeSeries } from '../../expression/time-series';
import { binary, call, compare, number, variable, type Expression, type VariableNode } from '../../expression/tree';
import { mapChildren } from '../../expression/walk';

const renamed = new Map(
  Object.entries({
    DIFF: 'D',
    MOVAVG: '@MOVAV',
    PCT_GROWTH: '@PC',
    LOGIT_INVERSE: '@LOGIT',
    FLOAT: '',
    ...Object.fromEntries(['RECODE', 'ABS', 'SQRT', 'SINH', 'ASINH', 'TANH', 'ERF'].map((name) => [name, `@${name}`])),
  }),
);

function rewrittenCall(name: string, args: Expression[]): Expression {
  const [x, mean = number(0), sd = number(1)] = args;
  switch (name) {
    case 'MAX':
    case 'MIN':
      return args.reduce((a, b) => call(`@P${name}`, a, b));
    case 'SUM_EXCEL':
      return args.reduce((a, b) => binary('+', a, b));
    case 'LOGIT':
      return call('LOG', binary('/', x, binary('-', number(1), x)));
    case 'NORMCDF':
    case 'NORM.CDF':
      return call('@CNORM', args.length === 1 ? x : binary('/', binary('-', x, mean), sd));
    case 'NORM.PPF':
      return args.length === 1 ? call('@QNORM', x) : binary('+', mean, binary('*', sd, call('@QNORM', x)));
    default:
      return call(renamed.get(name) ?? name, ...args);
  }
}

function rewritten(tree: Expression, termOf: (term: VariableNode) => string): Expression {
  if (tree.type === 'variable') return variable(termOf(tree));
  if (tree.type === 'call' && tree.name === 'PCY') return rewritten(expandTimeSeries(tree), termOf);
  const node = mapChildren(tree, (child) => rewritten(child, termOf));
  if (node.type === 'call') return rewrittenCall(node.name, node.args);
  // There a sign binds tighter than a power, and comparisons do not chain.
  if (node.type === 'negation' && node.operand.type === 'binary' && node.operand.operator === '**')
    return { ...node, operand: call('', node.operand) };
  if (node.type === 'binary' && node.operator === '**' && node.right.type === 'binary')
    return { ...node, right: call('', node.right) };
  if (node.type !== 'comparison') return node;
  const pairs = node.operators.map((operator, i): Expression =>
    compare(operator, node.operands[i], node.operands[i + 1]),
  );
  return call(
    '',
    pairs.reduce((a, b) => logical('and', a, b)),
  );
}

export const printForEViews = (tree: Expression, termOf: (term: VariableNode) => string): string =>
  printExpression(rewritten(tree, termOf))
    .replaceAll('**', '^')
    .replaceAll('==', '=')
    .replaceAll('!=', '<>')
    .replaceAll('\\', '');
