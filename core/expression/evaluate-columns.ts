import { compare } from './evaluate';
import { valueFunctions } from './functions';
import type { ColumnNode } from './r-expression';
import type { BinaryOperator, ComparisonOperator, Expression } from './tree';

/** A row where the inputs are there but the value does not exist. */
export interface Fault {
  row: number;
  /** Such as "takes the logarithm of -2". */
  reason: string;
}

export interface Evaluated {
  /** NaN where an input is missing, and at faults. It may be the very array that `read` gave. */
  values: Float64Array;
  /** The first one met. */
  fault?: Fault;
}

type Operation = (a: number, b: number) => number;

const operations: Record<BinaryOperator | ComparisonOperator, Operation> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '**': (a, b) => a ** b,
  '<': (a, b) => Number(a < b),
  '<=': (a, b) => Number(a <= b),
  '>': (a, b) => Number(a > b),
  '>=': (a, b) => Number(a >= b),
  '==': (a, b) => Number(a === b),
  '!=': (a, b) => Number(a !== b),
};

function reasonFor(operation: string, a: number, b: number): string {
  if (operation === 'LOG') return `takes the logarithm of ${a}`;
  if (operation === 'SQRT') return `takes the square root of ${a}`;
  if (operation === '/' && b === 0) return 'is infinite or undefined: it divides by zero';
  if (operation === '**' && a <= 0) return `raises ${a} to the power ${b}`;
  if (operation === 'LOGIT' || operation === 'NORM.PPF') return `takes ${operation} of ${a}`;
  return 'is infinite';
}

/** Evaluates an expression without time-series functions for all rows at once. `read` gives a column, already lagged. */
export function evaluateColumns(
  expression: Expression,
  rows: number,
  read: (column: ColumnNode) => Float64Array,
): Evaluated {
  let fault: Fault | undefined;

  function combine(name: string, operation: Operation, a: Float64Array, b: Float64Array, wanted?: Uint8Array) {
    const values = new Float64Array(rows).fill(NaN);
    for (let row = 0; row < rows; row++) {
      if (Number.isNaN(a[row]) || Number.isNaN(b[row]) || wanted?.[row] === 0) continue;
      const value = operation(a[row], b[row]);
      if (Number.isFinite(value)) values[row] = value;
      else fault ??= { row, reason: reasonFor(name, a[row], b[row]) };
    }
    return values;
  }

  /** Only the branch that a row takes can be at fault there, so that a condition can guard a logarithm. */
  function choose([condition, yes, no]: Expression[], wanted?: Uint8Array): Float64Array {
    const test = evaluate(condition, wanted);
    const taking = (branch: boolean): Uint8Array =>
      Uint8Array.from(test, (value, row) => Number(wanted?.[row] !== 0 && !Number.isNaN(value) && !!value === branch));
    const [ifYes, ifNo] = [evaluate(yes, taking(true)), evaluate(no, taking(false))];
    return test.map((value, row) => (Number.isNaN(value) ? NaN : value ? ifYes[row] : ifNo[row]));
  }

  function ofMany(name: string, operation: (...args: number[]) => number, operands: Expression[], wanted?: Uint8Array) {
    const columns = operands.map((operand) => evaluate(operand, wanted));
    return columns[0].map((_, row) => {
      const args = columns.map((column) => column[row]);
      if (wanted?.[row] === 0 || args.some(Number.isNaN)) return NaN;
      const value = operation(...args);
      if (Number.isFinite(value)) return value;
      fault ??= { row, reason: reasonFor(name, args[0], args[1]) };
      return NaN;
    });
  }

  function evaluate(node: Expression, wanted?: Uint8Array): Float64Array {
    const apply = (name: string, operation: Operation, [first, second]: Expression[]): Float64Array => {
      const a = evaluate(first, wanted);
      return combine(name, operation, a, second ? evaluate(second, wanted) : a, wanted);
    };
    switch (node.type) {
      case 'number':
        return new Float64Array(rows).fill(node.value);
      case 'variable': {
        const values = read(node);
        const infinite = values.includes(Infinity) || values.includes(-Infinity);
        return infinite ? combine('', (a) => a, values, values, wanted) : values;
      }
      case 'negation':
        return apply('-', (a) => -a, [node.operand]);
      case 'binary':
        return apply(node.operator, operations[node.operator], [node.left, node.right]);
      case 'comparison':
        if (node.operands.length > 2)
          return ofMany('', (...sides) => compare(node.operators, sides), node.operands, wanted);
        return apply(node.operators[0], operations[node.operators[0]], node.operands);
      case 'call': {
        if (node.name === 'RECODE') return choose(node.args, wanted);
        const operation = valueFunctions.get(node.name)?.apply;
        if (!operation) throw new Error(`${node.name} must be expanded before it is evaluated.`);
        if (node.args.length > 2) return ofMany(node.name, operation, node.args, wanted);
        return apply(node.name, node.args.length === 1 ? (x) => operation(x) : operation, node.args);
      }
    }
  }

  const values = evaluate(expression);
  return { values, fault };
}
