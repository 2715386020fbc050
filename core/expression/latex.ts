import { binding, bindingOf } from './print';
import type { BinaryNode, CallNode, ComparisonOperator, Expression } from './tree';

const relations: Record<ComparisonOperator, string> = {
  '<': '<',
  '<=': '\\le',
  '>': '>',
  '>=': '\\ge',
  '==': '=',
  '!=': '\\ne',
};

const escapes = new Map([
  ['\\', '\\textbackslash{}'],
  ['^', '\\textasciicircum{}'],
  ['~', '\\textasciitilde{}'],
]);

const upright = (text: string): string =>
  `\\text{${text.replace(/[\\^~_{}$&#%]/g, (sign) => escapes.get(sign) ?? `\\${sign}`)}}`;

/** Plain brackets let a long line break inside them; tall content needs brackets that grow. */
const bracket = (latex: string): string =>
  /\\frac|\\begin/.test(latex) && latex.length < 240 ? `\\left(${latex}\\right)` : `(${latex})`;

const isFraction = (node: Expression): boolean => node.type === 'binary' && node.operator === '/';

function operand(node: Expression, least: number): string {
  const latex = toLatex(node);
  return bindingOf(node) < least && !(isFraction(node) && least < binding.atom) ? bracket(latex) : latex;
}

function figure(value: number): string {
  const [digits, exponent] = String(Number.isInteger(value) ? value : Number(value.toPrecision(4))).split('e');
  return exponent ? `${digits}\\times 10^{${Number(exponent)}}` : digits;
}

function operation(node: BinaryNode): string {
  const { operator, left, right } = node;
  if (operator === '**') return `{${operand(left, binding.atom)}}^{${toLatex(right)}}`;
  if (operator === '/') {
    const fraction = `\\frac{${toLatex(left)}}{${toLatex(right)}}`;
    return fraction.length < 240
      ? fraction
      : `${operand(left, binding.product)} \\mathbin{/} ${bracket(toLatex(right))}`;
  }
  const own = bindingOf(node);
  const second = operand(right, bindingOf(right) === binding.sign ? binding.atom : operator === '-' ? own + 1 : own);
  return `${operand(left, own)} ${operator === '*' ? '\\cdot' : operator} ${second}`;
}

function application({ name, args }: CallNode): string {
  const [first, second, third] = args.map(toLatex);
  const bare = args[0].type === 'variable' ? `\\,${first}` : bracket(first);
  if (name === 'LOG') return `\\log${bare}`;
  if (name === 'DLOG') return `\\Delta\\log${bare}`;
  if (name === 'PCT_GROWTH') return `\\%\\Delta${bare}`;
  if (name === 'PCY') return `\\%\\Delta_4${bare}`;
  if (name === 'DIFF' || (name === 'D' && args.length === 1)) return `\\Delta${bare}`;
  if (name === 'SQRT') return `\\sqrt{${first}}`;
  if (name === 'ABS') return `\\left|${first}\\right|`;
  if (name === 'FLOAT') return args[0].type === 'comparison' ? `[${first}]` : bracket(first);
  if (name === 'RECODE') {
    return `\\begin{cases}${second} & \\text{if } ${first} \\\\ ${third} & \\text{otherwise}\\end{cases}`;
  }
  const head = name === 'NORMCDF' || name === 'NORM.CDF' ? '\\Phi' : upright(name.toLowerCase());
  return head + bracket(args.length === 1 ? first : args.map(toLatex).join(', '));
}

/** For display: numbers are cut to four digits, and names are escaped. */
export function toLatex(node: Expression): string {
  switch (node.type) {
    case 'number':
      return figure(node.value);
    case 'variable':
      return `${upright(node.name)}_{t${node.offset > 0 ? '+' : ''}${node.offset || ''}}`;
    case 'negation':
      return `-${operand(node.operand, binding.product)}`;
    case 'binary':
      return operation(node);
    case 'call':
      return application(node);
    case 'comparison':
      return node.operands
        .map((side, i) => (i > 0 ? ` ${relations[node.operators[i - 1]]} ` : '') + operand(side, binding.sum))
        .join('');
  }
}

export const equationToLatex = (left: Expression, right: Expression): string => `${toLatex(left)} = ${toLatex(right)}`;
