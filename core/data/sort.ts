import { levelsOf, takeRows } from './columns';
import type { Column, Table } from './table';

/** Periods and numbers ascend; text keeps the order in which it first appears. */
export function sortedBy(table: Table, keys: readonly Column[]): Table {
  const ranks = keys.map((key) => levelsOf(key, key.type === 'text' ? 'appearance' : 'sorted').codes);
  const order = [...Array(table.rows).keys()].sort((a, b) =>
    ranks.reduce((sign, rank) => sign || rank[a] - rank[b], 0),
  );
  return takeRows(table, order);
}
