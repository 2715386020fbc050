import { turnIfAcross } from './across';
import { applyFilter, type Condition } from './filter';
import type { Table } from './table';

interface RowFields {
  index?: readonly string[];
  time?: string;
  filter?: readonly Condition[];
}

/** The table that an estimator works on: periods across the columns are turned down the rows, and the filter is applied. */
export function prepareTable(table: Table, job: RowFields): Table {
  return applyFilter(turnIfAcross(table, { unit: job.index?.[0], time: job.index?.[1] ?? job.time }), job.filter);
}
