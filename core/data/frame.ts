import type { Timeline } from './period';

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
