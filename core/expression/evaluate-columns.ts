import { scratchVector } from '../numeric/scratch';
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

/** The four operations have a loop each, which is several times as quick as a call for each row. */
function arithmetic(operator: BinaryOperator, a: Float64Array, b: Float64Array, into: Float64Array): void {
  const rows = into.length;
  if (operator === '+') for (let row = 0; row < rows; row++) into[row] = a[row] + b[row];
  else if (operator === '-') for (let row = 0; row < rows; row++) into[row] = a[row] - b[row];
  else if (operator === '*') for (let row = 0; row < rows; row++) into[row] = a[row] * b[row];
  else for (let row = 0; row < rows; row++) into[row] = a[row] / b[row];
}

function isAllFinite(values: Float64Array): boolean {
  for (let row = 0; row < values.length; row++) if (!Number.isFinite(values[row])) return false;
  return true;
}

/**
 * Evaluates an expression without time-series functions for all rows at once. `read` gives a column, already lagged,
 * or one number for all its rows. `newVector` makes the result.
 */
export function evaluateColumns(
  expression: Expression,
  rows: number,
  read: (column: ColumnNode) => Float64Array | number,
  newVector = (length: number): Float64Array => new Float64Array(length),
): Evaluated {
  let fault: Fault | undefined;
  // An operand's vector is used again once its operation is done.
  const spare: Float64Array[] = [];
  const made: Float64Array[] = [];
  function vectorFor(node: Expression): Float64Array {
    if (node === expression) return newVector(rows);
    return spare.pop() ?? made[made.push(scratchVector(rows)) - 1];
  }

  function combine(
    name: string,
    operation: Operation,
    a: Float64Array,
    b: Float64Array,
    values: Float64Array,
    wanted?: Uint8Array,
  ) {
    for (let row = 0; row < rows; row++) {
      const isSkipped = Number.isNaN(a[row]) || Number.isNaN(b[row]) || wanted?.[row] === 0;
      const value = isSkipped ? NaN : operation(a[row], b[row]);
      values[row] = Number.isFinite(value) ? value : NaN;
      if (!isSkipped && !Number.isFinite(value)) fault ??= { row, reason: reasonFor(name, a[row], b[row]) };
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

  function apply(node: Expression, name: string, operation: Operation, operands: Expression[], wanted?: Uint8Array) {
    const a = evaluate(operands[0], wanted);
    const b = operands.length > 1 ? evaluate(operands[1], wanted) : a;
    const values = vectorFor(node);
    const isPlain = node.type === 'binary' && node.operator !== '**';
    if (isPlain) arithmetic(node.operator, a, b, values);
    else if (name === 'LOG') for (let row = 0; row < rows; row++) values[row] = Math.log(a[row]);
    const isDone = (isPlain || name === 'LOG') && !wanted && isAllFinite(values);
    if (!isDone) combine(name, operation, a, b, values, wanted);
    if (made.includes(a)) spare.push(a);
    if (b !== a && made.includes(b)) spare.push(b);
    return values;
  }

  function evaluate(node: Expression, wanted?: Uint8Array): Float64Array {
    switch (node.type) {
      case 'number':
        return vectorFor(node).fill(node.value);
      case 'variable': {
        const values = read(node);
        if (typeof values === 'number') return vectorFor(node).fill(Number.isFinite(values) ? values : NaN);
        const infinite = !isAllFinite(values) && (values.includes(Infinity) || values.includes(-Infinity));
        return infinite ? combine('', (a) => a, values, values, vectorFor(node), wanted) : values;
      }
      case 'negation':
        return apply(node, '-', (a) => -a, [node.operand], wanted);
      case 'binary':
        return apply(node, node.operator, operations[node.operator], [node.left, node.right], wanted);
      case 'comparison':
        if (node.operands.length > 2)
          return ofMany('', (...sides) => compare(node.operators, sides), node.operands, wanted);
        return apply(node, node.operators[0], operations[node.operators[0]], node.operands, wanted);
      case 'call': {
        if (node.name === 'RECODE') return choose(node.args, wanted);
        const operation = valueFunctions.get(node.name)?.apply;
        if (!operation) throw new Error(`${node.name} must be expanded before it is evaluated.`);
        if (node.args.length > 2) return ofMany(node.name, operation, node.args, wanted);
        return apply(node, node.name, node.args.length === 1 ? (x) => operation(x) : operation, node.args, wanted);
      }
    }
  }

  const values = evaluate(expression);
  return { values, fault };
}
