import { Refusal } from '../common/refusal';
import { indexOfOrdinal, ordinalAt, periodsOf, type Timeline } from './period';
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

/** A variable's values over `timeline`, which need not be the frame's. What the frame lacks is missing. */
export function valuesOn(timeline: Timeline, frame: Frame, name: string): Float64Array {
  const values = frame.columns.get(name);
  if (frame.timeline.frequency !== timeline.frequency) {
    throw new Refusal(`The ${frame.timeline.frequency} figures cannot be compared with ${timeline.frequency} ones.`);
  }
  const { first, length, step } = frame.timeline;
  if (values && first === timeline.first && length === timeline.length && step === timeline.step) return values;
  return new Float64Array(timeline.length).map(
    (_, t) => values?.[indexOfOrdinal(frame.timeline, ordinalAt(timeline, t))] ?? NaN,
  );
}

export function frameToTable(frame: Frame, timeName = 'period'): Table {
  const time: Column = { name: timeName, type: 'period', values: periodsOf(frame.timeline) };
  const series = Array.from(frame.columns, ([name, values]): Column => ({ name, type: 'number', values }));
  return { rows: frame.timeline.length, columns: [time, ...series], warnings: [] };
}
