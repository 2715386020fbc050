import { Refusal } from '../common/refusal';
import { compare as holds } from '../expression/evaluate';
import { evaluateColumns, type Evaluated } from '../expression/evaluate-columns';
import { orthogonalPolynomial, standardised } from '../expression/r-fitted';
import { columnsOf, conditionOn, type ColumnNode } from '../expression/r-expression';
import type { Expression } from '../expression/tree';
import { mapChildren } from '../expression/walk';
import { findColumn, findNumberColumn, levelsOf } from './columns';
import { comparisonWith } from './filter';
import { shifted, type PanelIndex } from './panel-index';
import type { Table } from './table';

/** A column of numbers, or the dummy for one level of any column, or for all before or after that level. */
export function readColumn(table: Table, { name, level, relation }: ColumnNode, field?: string): Float64Array {
  if (level === undefined) return findNumberColumn(table, name, field).values;
  const column = findColumn(table, name, field);
  const { labels, codes } = levelsOf(column, 'appearance');
  // A level of the column's own is one cell's text, though a year among quarters could also be read as a span.
  const isOwn = !relation && labels.includes(level);
  const distance = isOwn ? (label: string) => Number(label !== level) : comparisonWith(level, column, field);
  const dummies = labels.map((label) => holds([relation ?? '=='], [distance(label), 0]));
  return Float64Array.from(codes, (code) => (code < 0 ? NaN : dummies[code]));
}

/** The expression with what depends on the table settled: a year beside a column of periods, scale() and poly(). */
export function boundTo(table: Table, expression: Expression, index?: PanelIndex, field?: string): Expression {
  const node = mapChildren(expression, (child) => boundTo(table, child, index, field));
  if (node.type === 'comparison' && node.operands.length === 2) {
    const side = node.operands.findIndex(({ type }) => type === 'variable');
    const [read, other] = [node.operands[side] as ColumnNode | undefined, node.operands[1 - side]];
    if (!read || read.level !== undefined || other?.type !== 'number') return node;
    const { type, values } = findColumn(table, read.name, field);
    const isDated =
      type === 'period' || (type === 'text' && values.every((label) => label === null || /\d\d/.test(label)));
    return isDated ? conditionOn(read, node.operators[0], String(other.value), side === 1) : node;
  }
  if (node.type !== 'call' || (node.name !== 'scale' && node.name !== 'poly')) return node;
  const values = computeColumn(table, node.args[0], index, field).values.filter(Number.isFinite);
  return (node.name === 'scale' ? standardised : orthogonalPolynomial)(node.args, values, field);
}

/** A text that no cell holds is most likely misspelt, and would give a dummy of zeros. */
export function absentLevelWarnings(table: Table, expressions: readonly Expression[]): string[] {
  const reads = expressions.flatMap(columnsOf).filter(({ level, relation }) => level !== undefined && !relation);
  const distinct = new Map(reads.map((read) => [`"${read.level}", which the column "${read.name}"`, read]));
  return [...distinct].flatMap(([words, read]) =>
    readColumn(table, read).includes(1) ? [] : `The formula names ${words} does not hold.`,
  );
}

/**
 * An expression (see `parseRExpression`) for every row of a table. Lags and differences act within the units of
 * `index`. It refuses unknown columns and text in arithmetic, and leaves a `fault` to the caller.
 */
export function computeColumn(table: Table, expression: Expression, index?: PanelIndex, field?: string): Evaluated {
  return evaluateColumns(boundTo(table, expression, index, field), table.rows, (column) => {
    const values = readColumn(table, column, field);
    if (column.offset === 0) return values;
    if (!index) throw new Refusal('Lags and differences need a column of periods. Choose one.', { field });
    return shifted(values, index, column.offset);
  });
}
