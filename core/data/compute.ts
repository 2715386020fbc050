import { Refusal } from '../common/refusal';
import { evaluateColumns, type Evaluated } from '../expression/evaluate-columns';
import type { ColumnNode } from '../expression/r-expression';
import type { Expression } from '../expression/tree';
import { findColumn, findNumberColumn, labelAt } from './columns';
import { shifted, type PanelIndex } from './panel-index';
import type { Table } from './table';

/** A column of numbers, or the dummy for one level of any column. */
export function readColumn(table: Table, { name, level }: ColumnNode, field?: string): Float64Array {
  if (level === undefined) return findNumberColumn(table, name, field).values;
  const column = findColumn(table, name, field);
  return new Float64Array(table.rows).map((_, row) => {
    const label = labelAt(column, row);
    return label === null ? NaN : Number(label === level);
  });
}

/**
 * An expression (see `parseRExpression`) for every row of a table. Lags and differences act within the units of
 * `index`. It refuses unknown columns and text in arithmetic, and leaves a `fault` to the caller.
 */
export function computeColumn(table: Table, expression: Expression, index?: PanelIndex, field?: string): Evaluated {
  return evaluateColumns(expression, table.rows, (column) => {
    const values = readColumn(table, column, field);
    if (column.offset === 0) return values;
    if (!index) throw new Refusal('Lags and differences need a column of periods. Choose one.', { field });
    return shifted(values, index, column.offset);
  });
}
