import { remembered } from '../common/remembered';
import type { Read } from '../expression/evaluate';
import { printExpression, printName } from '../expression/print';
import { binary, number, variable, type BinaryNode, type BinaryOperator, type Expression } from '../expression/tree';
import { fixSwitchName, fixValueName } from './companions';

/** An equation in normal form. */
export interface Equation {
  variable: string;
  right: Expression;
  /** In upper case, without blanks around them. */
  flags: readonly string[];
  label?: string;
}

export const hasFlag = ({ flags }: Pick<Equation, 'flags'>, ...names: string[]): boolean =>
  flags.some((flag) => names.includes(flag.includes('=') ? flag.split('=')[0].trim() : flag));

export const isDamped = (equation: Equation): boolean => hasFlag(equation, 'DAMP', 'Z');

export const isAddFactorEquation = (equation: Pick<Equation, 'flags'>): boolean => hasFlag(equation, 'CALC_ADD_FACTOR');

/** "V = …", for people. */
export const printFormula = (equation: Equation): string =>
  `${printName(equation.variable)} = ${printExpression(equation.right)}`;

/** A whole statement of normal form. An edit prints all equations, of which it changes few. */
export const printEquation = remembered((equation: Equation): string => {
  const flags = equation.label && equation.flags.length === 0 ? '' : `<${equation.flags.join(',')}>`;
  return ['FRML', equation.label, flags, printFormula(equation), '$'].filter(Boolean).join(' ');
});

export const printEquations = (equations: readonly Equation[]): string => equations.map(printEquation).join('\n');

/** N·(1 − V_D) + V_X·V_D */
export function makeFixable(name: string, unfixed: Expression): Expression {
  const dummy = variable(fixSwitchName(name));
  return binary(
    '+',
    binary('*', unfixed, binary('-', number(1), dummy)),
    binary('*', variable(fixValueName(name)), dummy),
  );
}

const isOperation = (node: Expression, operator: BinaryOperator): node is BinaryNode =>
  node.type === 'binary' && node.operator === operator;

const isUnlagged = (node: Expression, name: string): boolean =>
  node.type === 'variable' && node.offset === 0 && node.name === name;

/** The N of a right side that has the shape of `makeFixable`. */
export function unfixedPart({ variable: name, right }: Equation): Expression | undefined {
  if (!isOperation(right, '+') || !isOperation(right.left, '*') || !isOperation(right.right, '*')) return undefined;
  const [{ left: unfixed, right: share }, fixed] = [right.left, right.right];
  if (!isOperation(share, '-') || share.left.type !== 'number' || share.left.value !== 1) return undefined;
  const dummy = fixSwitchName(name);
  const fits =
    isUnlagged(share.right, dummy) && isUnlagged(fixed.left, fixValueName(name)) && isUnlagged(fixed.right, dummy);
  return fits ? unfixed : undefined;
}

/** The part of a right side that counts, given whether its variable is fixed. */
export function activePart(equation: Equation, read: Read): Expression {
  const unfixed = unfixedPart(equation);
  const dummy = unfixed && read(fixSwitchName(equation.variable), 0);
  return unfixed && dummy === 0 ? unfixed : dummy === 1 ? variable(fixValueName(equation.variable)) : equation.right;
}

/** An implicit equation r = 0 has the normal form V = V − (r), and the flag IMPLICIT. This gives its r. */
export function implicitResidual(equation: Equation): Expression | undefined {
  if (!equation.flags.includes('IMPLICIT')) return undefined;
  const right = unfixedPart(equation) ?? equation.right;
  return isOperation(right, '-') && isUnlagged(right.left, equation.variable) ? right.right : undefined;
}
