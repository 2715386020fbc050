import type { Frame } from '../../data/frame';
import { formatPeriod, type Span, type Timeline } from '../../data/period';
import type { SeriesResult } from '../../job/results';

export const missing = (length: number): Float64Array => new Float64Array(length).fill(NaN);

export function columnOf(frame: Frame, name: string): Float64Array {
  const values = frame.columns.get(name);
  if (!values) throw new Error(`The frame lacks ${name}.`);
  return values;
}

/** From the first observation to the last; both are −1 if there is none. */
export const observedSpan = (values: Float64Array): Span => ({
  start: values.findIndex((value) => !Number.isNaN(value)),
  end: values.findLastIndex((value) => !Number.isNaN(value)),
});

/** The `length` values from index `start`, missing where that lies outside `values`. */
export function windowOf(values: Float64Array, start: number, length: number): Float64Array {
  const window = missing(length);
  const from = Math.max(0, start);
  const to = Math.min(values.length, start + length);
  if (from < to) window.set(values.subarray(from, to), from - start);
  return window;
}

/** The frame cut or extended at its end. */
export function withLength({ timeline, columns }: Frame, length: number): Frame {
  return {
    timeline: { ...timeline, length },
    columns: new Map(Array.from(columns, ([name, values]) => [name, windowOf(values, 0, length)])),
  };
}

/** The values that exist, by period. */
export function presentValues(timeline: Timeline, values: ArrayLike<number>, span?: Span): SeriesResult {
  const series: SeriesResult = {};
  for (let t = span?.start ?? 0; t <= (span?.end ?? values.length - 1); t++) {
    if (Number.isFinite(values[t])) series[formatPeriod(timeline.frequency, timeline.first + t)] = values[t];
  }
  return series;
}

/** Looks a user's name up without meeting what every object inherits, such as `constructor`. */
export function entry<Value>(record: Record<string, Value> | undefined, name: string): Value | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}
