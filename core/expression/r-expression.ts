import { Refusal } from '../common/refusal';
import { parseRSyntax, printRSyntax, type RSyntax } from './r-syntax';
import { binary, call, negate, number, variable } from './tree';
import type { ComparisonOperator, Expression, VariableNode } from './tree';
import { mapVariables, occurrencesIn } from './walk';

/** A text column's dummy: 1 where the column holds `level`, else 0. Without `level` it is the column itself. */
export interface ColumnNode extends VariableNode {
  level?: string;
}

export const dummyOf = (name: string, level: string, offset = 0): ColumnNode => ({ ...variable(name, offset), level });

/** Each difference doubles an expression, so a few nested ones could exhaust the memory. */
const mostColumnReads = 4096;
const longestLag = 10_000;

/** The same expression with each read of a column replaced. */
export const mapColumns: (node: Expression, replace: (column: ColumnNode) => Expression) => Expression = mapVariables;

/** Every read of a column, from left to right, repeats included. */
export const columnsOf = (node: Expression): ColumnNode[] => occurrencesIn(node);

export const laggedBy = (node: Expression, periods: number): Expression =>
  mapColumns(node, (column) => ({ ...column, offset: column.offset - periods }));

export const compare = (operator: ComparisonOperator, left: Expression, right: Expression): Expression => ({
  type: 'comparison',
  operators: [operator],
  operands: [left, right],
});

const isTrue = (node: Expression): Expression => (node.type === 'comparison' ? node : compare('!=', node, number(0)));
const logTo = (base: Expression, x: Expression): Expression => binary('/', call('LOG', x), call('LOG', base));

function periodsIn(argument: Expression | undefined, caller: string): number {
  if (!argument) return 1;
  const negative = argument.type === 'negation';
  const size = negative ? argument.operand : argument;
  if (size.type !== 'number' || !Number.isInteger(size.value) || size.value > longestLag) {
    throw new Refusal(`${caller}() needs a whole number of periods, as in ${caller}(x, 2).`);
  }
  return negative ? -size.value : size.value;
}

function differenced(x: Expression, lag: number, times: number): Expression {
  if (lag < 1 || times < 1) throw new Refusal('diff() needs a lag of 1 or more.');
  if (Math.max(1, columnsOf(x).length) * 2 ** times > mostColumnReads) {
    throw new Refusal('The expression takes too many differences of differences.');
  }
  const once = columnsOf(x).length > 0 ? binary('-', x, laggedBy(x, lag)) : number(0);
  return times === 1 ? once : differenced(once, lag, times - 1);
}

interface RFunction {
  /** The first `required` must be given. */
  parameters: string[];
  required?: number;
  build(...args: Expression[]): Expression;
}

const ofOne = (build: (x: Expression) => Expression): RFunction => ({ parameters: ['x'], build });
const ofTwo = (name: string): RFunction => ({ parameters: ['x', 'y'], required: 2, build: (x, y) => call(name, x, y) });

const functions = new Map<string, RFunction>([
  ['I', ofOne((x) => x)],
  ['log', { parameters: ['x', 'base'], build: (x, base?: Expression) => (base ? logTo(base, x) : call('LOG', x)) }],
  ['log10', ofOne((x) => logTo(number(10), x))],
  ['log2', ofOne((x) => logTo(number(2), x))],
  ['log1p', ofOne((x) => call('LOG', binary('+', x, number(1))))],
  ...['exp', 'sqrt', 'abs', 'sinh', 'asinh', 'tanh'].map(
    (name) => [name, ofOne((x) => call(name.toUpperCase(), x))] as const,
  ),
  ['lag', { parameters: ['x', 'k'], build: (x, k) => laggedBy(x, periodsIn(k, 'lag')) }],
  ['lead', { parameters: ['x', 'k'], build: (x, k) => laggedBy(x, -periodsIn(k, 'lead')) }],
  [
    'diff',
    {
      parameters: ['x', 'lag', 'differences'],
      build: (x, lag, times) => differenced(x, periodsIn(lag, 'diff'), periodsIn(times, 'diff')),
    },
  ],
  ['pmin', ofTwo('MIN')],
  ['pmax', ofTwo('MAX')],
  [
    'ifelse',
    { parameters: ['test', 'yes', 'no'], required: 3, build: (test, yes, no) => call('RECODE', test, yes, no) },
  ],
  ['as.numeric', ofOne((x) => x)],
]);

export const rFunctionNames = [...functions.keys()];

function callToExpression(node: RSyntax & { type: 'call' }): Expression {
  const known = functions.get(node.name) ?? functions.get(node.name.toLowerCase());
  if (!known) throw new Refusal(`The function ${node.name}() is unknown. Choose from: ${rFunctionNames.join(', ')}.`);
  const { parameters, required = 1 } = known;
  const open = parameters.filter((parameter) => !node.args.some(({ name }) => name === parameter));
  const given = new Map(node.args.map(({ name, value }) => [name ?? open.shift() ?? '', toExpression(value)]));
  const fits = given.size === node.args.length && [...given.keys()].every((name) => parameters.includes(name));
  if (!fits || parameters.slice(0, required).some((parameter) => !given.has(parameter))) {
    throw new Refusal(`${printRSyntax(node)} has the wrong arguments. Write ${node.name}(${parameters.join(', ')}).`);
  }
  return known.build(...(parameters.map((parameter) => given.get(parameter)) as Expression[]));
}

/** `region == "North"`, either way round. */
function textComparison(operator: string, sides: RSyntax[]): Expression | undefined {
  const text = sides.find((side) => side.type === 'text');
  const other = sides.find((side) => side.type !== 'text');
  if (!text || !other || (operator !== '==' && operator !== '!=')) return undefined;
  const column = toExpression(other);
  if (column.type !== 'variable') return undefined;
  return compare(operator, dummyOf(column.name, text.value, column.offset), number(1));
}

function infixToExpression(node: RSyntax & { type: 'infix' }): Expression {
  const { operator } = node;
  const ofText = textComparison(operator, [node.left, node.right]);
  if (ofText) return ofText;
  const [left, right] = [toExpression(node.left), toExpression(node.right)];
  switch (operator) {
    case '+':
    case '-':
    case '*':
    case '/':
      return binary(operator, left, right);
    case '^':
      return binary('**', left, right);
    case '<':
    case '<=':
    case '>':
    case '>=':
    case '==':
    case '!=':
      return compare(operator, left, right);
    case '&':
      return compare('>', call('MIN', isTrue(left), isTrue(right)), number(0));
    case '|':
      return compare('>', call('MAX', isTrue(left), isTrue(right)), number(0));
    default:
      throw new Refusal(`"${operator}" cannot stand inside arithmetic, as it does in ${printRSyntax(node)}.`);
  }
}

/** Arithmetic in R's notation as the shared tree. Lags and differences become the offsets of its variables. */
export function toExpression(node: RSyntax): Expression {
  switch (node.type) {
    case 'number':
      if (!Number.isFinite(node.value)) throw new Refusal('A number in the expression is too large.');
      return number(node.value);
    case 'text':
      throw new Refusal(
        `The text ${printRSyntax(node)} can only be compared with a column, as in region == "North". ` +
          "A column's name goes in backquotes, like `real GDP`.",
      );
    case 'name':
      if (!node.quoted && (node.name === 'TRUE' || node.name === 'FALSE')) return number(node.name === 'TRUE' ? 1 : 0);
      return variable(node.name);
    case 'brackets':
      return toExpression(node.inner);
    case 'prefix': {
      const operand = toExpression(node.operand);
      if (node.operator === '!') return compare('==', operand, number(0));
      return node.operator === '-' ? negate(operand) : operand;
    }
    case 'infix':
      return infixToExpression(node);
    case 'call':
      return callToExpression(node);
  }
}

/** An expression, and its text as R prints it. */
export interface LabelledExpression {
  label: string;
  expression: Expression;
}

export const labelled = (node: RSyntax): LabelledExpression => ({
  label: printRSyntax(node),
  expression: toExpression(node),
});

export const parseRExpression = (text: string): LabelledExpression => labelled(parseRSyntax(text));
