import { Refusal } from '../common/refusal';
import { turnIfAcross } from './across';
import { findColumn, usable } from './columns';
import type { Frame } from './frame';
import { formatPeriod, periodsOf } from './period';
import type { Column, Table } from './table';
import { readTime } from './time';

export interface FrameOptions {
  /** The column of periods; the first by default. */
  time?: string;
  /** Says which columns are wanted; all by default. A stray word is refused only in those. */
  uses?: (name: string) => boolean;
}

const longestTimeline = 200_000;

/**
 * The columns of numbers of a wide table, as series from its first period to its last. Rows may come in any order,
 * an absent period is missing, and exact repeats of a row are merged. Periods across the columns are turned first.
 */
export function tableToFrame(given: Table, { time, uses = () => true }: FrameOptions = {}): Frame {
  const table = turnIfAcross(given, { time });
  if (table.rows === 0) throw new Refusal('The data have no rows.');
  const timeColumn = time === undefined ? table.columns[0] : findColumn(table, time, 'time');
  const { frequency, ordinals } = readTime(timeColumn);
  const first = ordinals.reduce((a, b) => Math.min(a, b));
  const length = ordinals.reduce((a, b) => Math.max(a, b)) - first + 1;
  if (length > longestTimeline) {
    throw new Refusal(`The column "${timeColumn.name}" spans ${length} periods, which cannot be time.`);
  }

  const columns = new Map<string, Float64Array>();
  for (const column of table.columns) {
    if (column === timeColumn || column.type !== 'number' || !uses(column.name)) continue;
    const series = new Float64Array(length).fill(NaN);
    usable(column).values.forEach((value, row) => {
      const place = ordinals[row] - first;
      if (Number.isNaN(value)) return;
      if (!Number.isNaN(series[place]) && series[place] !== value) {
        const period = formatPeriod(frequency, ordinals[row]);
        throw new Refusal(
          `The data have duplicate rows for ${period}, in which "${column.name}" is ${series[place]} and ${value}. Keep one row for each period.`,
          { variable: column.name, period },
        );
      }
      series[place] = value;
    });
    columns.set(column.name, series);
  }
  return { timeline: { frequency, first, length }, columns };
}

export function frameToTable(frame: Frame, timeName = 'period'): Table {
  const time: Column = { name: timeName, type: 'period', values: periodsOf(frame.timeline) };
  const series = Array.from(frame.columns, ([name, values]): Column => ({ name, type: 'number', values }));
  return { rows: frame.timeline.length, columns: [time, ...series], warnings: [] };
}
