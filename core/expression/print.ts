import { isReservedName } from './functions';
import type { Expression } from './tree';

/** How tightly each kind of node binds, from loosest to tightest. */
export const binding = { comparison: 0, sum: 1, product: 2, sign: 3, power: 4, atom: 5 };

export function bindingOf(node: Expression): number {
  switch (node.type) {
    case 'comparison':
      return binding.comparison;
    case 'negation':
      return binding.sign;
    case 'number':
      return node.value < 0 ? binding.sign : binding.atom;
    case 'binary':
      if (node.operator === '**') return binding.power;
      return node.operator === '+' || node.operator === '-' ? binding.sum : binding.product;
    default:
      return binding.atom;
  }
}

/** "X", "X(-1)" or "X(+1)". */
export const termKey = ({ name, offset }: { name: string; offset: number }): string =>
  offset === 0 ? name : `${name}(${offset > 0 ? '+' : ''}${offset})`;

/** A name that starts with @ is a call, which is printed already. */
export const printName = (name: string): string =>
  name.includes('$') && name[0] !== '@' ? name.replaceAll('$', '\\$') : name;

const operand = (node: Expression, least: number): string =>
  bindingOf(node) < least ? `(${printExpression(node)})` : printExpression(node);

/** Text that parses back to the same values, with numbers in full and no needless bracket. */
export function printExpression(node: Expression): string {
  switch (node.type) {
    case 'number':
      return String(node.value).toUpperCase();
    case 'variable':
      if (node.offset !== 0 && isReservedName(node.name)) return `@LAG(${node.name}, ${-node.offset})`;
      return printName(termKey(node));
    case 'negation':
      return `-${operand(node.operand, binding.power)}`;
    case 'call':
      return `${node.name}(${node.args.map(printExpression).join(', ')})`;
    case 'comparison':
      return node.operands
        .map((side, i) => (i > 0 ? ` ${node.operators[i - 1]} ` : '') + operand(side, binding.sum))
        .join('');
    case 'binary': {
      if (node.operator === '**') return `${operand(node.left, binding.atom)}**${operand(node.right, binding.power)}`;
      const own = bindingOf(node);
      const right = operand(node.right, bindingOf(node.right) === binding.sign ? binding.atom : own + 1);
      return operand(node.left, own) + (own === binding.sum ? ` ${node.operator} ` : node.operator) + right;
    }
  }
}
