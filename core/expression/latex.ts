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

export const latexText = (text: string): string =>
  text.replace(/[\\^~_{}$&#%]/g, (sign) => escapes.get(sign) ?? `\\${sign}`);

const upright = (text: string): string => `\\text{${latexText(text)}}`;

/** A fraction or a growing bracket cannot break over lines, so only about this many characters go into one. */
const longestUnbroken = 44;

const isShort = (latex: string): boolean => latex.replace(/\\[a-z]+|[\\{}_^ ]/gi, '').length <= longestUnbroken;

function bracket(latex: string): string {
  if (!/\\frac|\\begin/.test(latex)) return `(${latex})`;
  return isShort(latex) ? `\\left(${latex}\\right)` : `\\Bigl(${latex}\\Bigr)`;
}

function operand(node: Expression, least: number): string {
  const latex = toLatex(node);
  const isFraction = node.type === 'binary' && node.operator === '/' && !latex.includes('\\mathbin');
  return bindingOf(node) < least && !(isFraction && least < binding.atom) ? bracket(latex) : latex;
}

function figure(value: number): string {
  const rounded = Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4));
  const [digits, exponent] = String(rounded).split('e');
  return exponent ? `${digits}\\times 10^{${Number(exponent)}}` : digits;
}

function operation(node: BinaryNode): string {
  const { operator, left, right } = node;
  if (operator === '**') return `{${operand(left, binding.atom)}}^{${toLatex(right)}}`;
  if (operator === '/') {
    const [above, below] = [toLatex(left), toLatex(right)];
    if (isShort(above) && isShort(below)) return `\\frac{${above}}{${below}}`;
    const [first, second] = [
      bindingOf(left) < binding.product ? bracket(above) : above,
      bindingOf(right) < binding.power ? bracket(below) : below,
    ];
    return `${first} \\mathbin{/} ${second}`;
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

/** For display: decimals are cut to four digits in all, and names are escaped. */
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
