import { Refusal } from '../common/refusal';
import { laggedBy, longestLag, rFunctionNamed, rFunctions } from './r-functions';
import { parseRSyntax, printRSyntax, type RSyntax } from './r-syntax';
import { binary, call, compare, negate, number, variable } from './tree';
import type { ComparisonOperator, Expression, VariableNode } from './tree';
import { mapVariables, occurrencesIn } from './walk';

/** A text column's dummy: 1 where the column holds `level`, else 0. Without `level` it is the column itself. */
export interface ColumnNode extends VariableNode {
  level?: string;
  /** For a dummy that is 1 before or after `level`, as periods are. */
  relation?: '<' | '<=' | '>' | '>=';
}

export const dummyOf = (name: string, level: string, offset = 0): ColumnNode => ({ ...variable(name, offset), level });

/** The same expression with each read of a column replaced. */
export const mapColumns: (node: Expression, replace: (column: ColumnNode) => Expression) => Expression = mapVariables;

/** Every read of a column, from left to right, repeats included. */
export const columnsOf = (node: Expression): ColumnNode[] => occurrencesIn(node);

export { laggedBy };

const isTrue = (node: Expression): Expression => (node.type === 'comparison' ? node : compare('!=', node, number(0)));
export const rFunctionNames = [...rFunctions.keys(), 'poly'];

const wholeTerms = new Map([
  ['poly', 'since it gives several columns'],
  ['offset', 'on the right side of a formula'],
  ['relevel', 'on the right side of a formula'],
]);

function signedNumber(node: RSyntax): number | undefined {
  if (node.type === 'number') return node.value;
  return node.type === 'prefix' && node.operator !== '!' && node.operand.type === 'number'
    ? Number(node.operator + node.operand.value)
    : undefined;
}

/** The −1 of X(-1). Investment's I(-1) and exports' EXP(-1) are lags too: only R's own spelling, exp(-1), is a number. */
function offsetIn({ name, quoted, args }: RSyntax & { type: 'call' }): number | undefined {
  const offset = args.length === 1 && !args[0].name ? signedNumber(args[0].value) : undefined;
  if (offset === undefined || !Number.isInteger(offset) || Math.abs(offset) > longestLag) return undefined;
  const isSigned = args[0].value.type === 'prefix';
  const isCall = !quoted && (isSigned ? rFunctions.has(name) && name === name.toLowerCase() : rFunctionNamed(name));
  return isCall ? undefined : offset;
}

function callToExpression(node: RSyntax & { type: 'call' }): Expression {
  const offset = offsetIn(node);
  if (offset !== undefined) return laggedBy(variable(node.name), -offset);
  if (wholeTerms.has(node.name))
    throw new Refusal(`${node.name}() must be a term of its own, ${wholeTerms.get(node.name)}.`);
  const known = rFunctionNamed(node.name);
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

const mirrored = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

/** The column compared with a text or a period, which with `isMirrored` was written first. */
export function conditionOn(
  { name, offset }: VariableNode,
  operator: ComparisonOperator,
  level: string,
  isMirrored = false,
): Expression {
  if (operator === '==' || operator === '!=') return compare(operator, dummyOf(name, level, offset), number(1));
  const dummy: ColumnNode = { ...dummyOf(name, level, offset), relation: isMirrored ? mirrored[operator] : operator };
  return compare('==', dummy, number(1));
}

/** `region == "North"` or `quarter >= "2021Q3"`, either way round. */
function textComparison(operator: string, sides: RSyntax[]): Expression | undefined {
  const text = sides.find((side) => side.type === 'text');
  const other = sides.find((side) => side.type !== 'text');
  if (!text || !other || !/^[<>=!]=?$/.test(operator)) return undefined;
  const column = toExpression(other);
  if (column.type !== 'variable') return undefined;
  return conditionOn(column, operator as ComparisonOperator, text.value, text === sides[0]);
}

/** What stands in c(…), or the whole numbers of 2008:2010. */
export function membersOf(node: RSyntax): RSyntax[] | undefined {
  if (node.type === 'brackets') return membersOf(node.inner);
  if (node.type === 'call' && node.name === 'c') return node.args.flatMap(({ value }) => membersOf(value) ?? value);
  if (node.type === 'text' || signedNumber(node) !== undefined) return [node];
  const [from, to] = node.type === 'infix' && node.operator === ':' ? [node.left, node.right].map(signedNumber) : [];
  if (from === undefined || to === undefined) return undefined;
  if (Math.abs(to - from) > 1000)
    throw new Refusal(`${printRSyntax(node)} is too long a range. Compare with its two ends.`);
  return Array.from({ length: Math.abs(to - from) + 1 }, (_, i) => ({
    type: 'number',
    value: from + i * Math.sign(to - from),
  }));
}

function membership({ left, right }: RSyntax & { type: 'infix' }): Expression {
  const members = membersOf(right);
  if (!members?.length) throw new Refusal('After %in%, list the values, as in region %in% c("North", "East").');
  const tests = members.map((member) => toExpression({ type: 'infix', operator: '==', left, right: member }));
  return compare('>', call('MAX', number(0), ...tests), number(0));
}

function infixToExpression(node: RSyntax & { type: 'infix' }): Expression {
  const { operator } = node;
  if (operator === '%in%') return membership(node);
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

const highestDegree = 10;

/** The columns of poly(x, degree, raw), named as in R; nothing for any other node. */
export function polynomialColumns(node: RSyntax): LabelledExpression[] | undefined {
  if (node.type !== 'call' || node.name !== 'poly') return undefined;
  const named = (name: string) => node.args.find((argument) => argument.name === name)?.value;
  const [x = named('x'), second] = node.args.filter(({ name }) => !name).map(({ value }) => value);
  const degree = signedNumber(named('degree') ?? second ?? { type: 'number', value: 1 }) ?? NaN;
  const isKnown = node.args.every(({ name }, i) => (name ? ['x', 'degree', 'raw'].includes(name) : i < 2));
  if (!x || !isKnown || !Number.isInteger(degree) || degree < 1 || degree > highestDegree)
    throw new Refusal(`Write poly(x, 2) or poly(x, 2, raw = TRUE), with a degree from 1 to ${highestDegree}.`);
  const [inner, raw] = [toExpression(x), named('raw')];
  const isRaw = raw?.type === 'name' && /^T(?:RUE)?$/.test(raw.name);
  return Array.from({ length: degree }, (_, j) => ({
    label: printRSyntax(node) + (degree > 1 ? j + 1 : ''),
    expression: !isRaw ? call('poly', inner, number(j + 1)) : j === 0 ? inner : binary('**', inner, number(j + 1)),
  }));
}
