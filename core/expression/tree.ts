/** The one syntax tree of equations, calculations, formulas and derived columns. */
export type Expression = NumberNode | VariableNode | NegationNode | BinaryNode | ComparisonNode | CallNode;

export interface NumberNode {
  type: 'number';
  value: number;
}

export interface VariableNode {
  type: 'variable';
  name: string;
  /** Periods from now: −1 is last period, +1 the next. */
  offset: number;
}

export interface NegationNode {
  type: 'negation';
  operand: Expression;
}

export type BinaryOperator = '+' | '-' | '*' | '/' | '**';

export interface BinaryNode {
  type: 'binary';
  operator: BinaryOperator;
  left: Expression;
  right: Expression;
}

export type ComparisonOperator = '<' | '<=' | '>' | '>=' | '==' | '!=';

/** A chain such as a <= x <= b, with one more operand than operators. It gives 1 or 0. */
export interface ComparisonNode {
  type: 'comparison';
  operators: ComparisonOperator[];
  operands: Expression[];
}

export interface CallNode {
  type: 'call';
  /** In upper case, however it was written. */
  name: string;
  args: Expression[];
}

export const number = (value: number): NumberNode => ({ type: 'number', value });

export const variable = (name: string, offset = 0): VariableNode => ({ type: 'variable', name, offset });

export const negate = (operand: Expression): NegationNode => ({ type: 'negation', operand });

export const binary = (operator: BinaryOperator, left: Expression, right: Expression): BinaryNode => ({
  type: 'binary',
  operator,
  left,
  right,
});

export const compare = (operator: ComparisonOperator, left: Expression, right: Expression): ComparisonNode => ({
  type: 'comparison',
  operators: [operator],
  operands: [left, right],
});

export const call = (name: string, ...args: Expression[]): CallNode => ({ type: 'call', name, args });
