import { unlessOverflow, valueFunctions } from './functions';
import type { BinaryOperator, ComparisonOperator, Expression } from './tree';

/** A variable's value, `offset` periods from now. */
export type Read = (name: string, offset: number) => number;

const arithmetic: Record<BinaryOperator, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / (b || NaN),
  '**': (a, b) => unlessOverflow(a ** b),
};

const relations: Record<ComparisonOperator, (a: number, b: number) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

export function compare(operators: readonly ComparisonOperator[], sides: readonly number[]): number {
  if (sides.some(Number.isNaN)) return NaN;
  return Number(operators.every((operator, i) => relations[operator](sides[i], sides[i + 1])));
}

/**
 * The value of an expression without time-series functions. It is NaN where a value that it reads is
 * missing, at a division by zero or an overflow, and outside a function's domain.
 */
export function evaluate(node: Expression, read: Read): number {
  switch (node.type) {
    case 'number':
      return node.value;
    case 'variable':
      return read(node.name, node.offset);
    case 'negation':
      return -evaluate(node.operand, read);
    case 'binary':
      return arithmetic[node.operator](evaluate(node.left, read), evaluate(node.right, read));
    case 'comparison':
      return compare(
        node.operators,
        node.operands.map((side) => evaluate(side, read)),
      );
    case 'call': {
      const known = valueFunctions.get(node.name);
      if (!known) throw new Error(`${node.name} must be expanded before it is evaluated.`);
      return known.apply(...node.args.map((arg) => evaluate(arg, read)));
    }
  }
}
