import { periodsOf, type Timeline } from './period';
import type { Column, Table } from './table';

/**
 * Series over one timeline, by name; NaN is a missing value. A column is never changed in place,
 * so a scenario shares with its parent every column that it leaves alone.
 */
export interface Frame {
  readonly timeline: Timeline;
  readonly columns: ReadonlyMap<string, Float64Array>;
}

export function withColumns(frame: Frame, changed: Iterable<readonly [string, Float64Array]>): Frame {
  const columns = new Map(frame.columns);
  for (const [name, values] of changed) columns.set(name, values);
  return { timeline: frame.timeline, columns };
}

export function frameToTable(frame: Frame, timeName = 'period'): Table {
  const time: Column = { name: timeName, type: 'period', values: periodsOf(frame.timeline) };
  const series = Array.from(frame.columns, ([name, values]): Column => ({ name, type: 'number', values }));
  return { rows: frame.timeline.length, columns: [time, ...series], warnings: [] };
}
