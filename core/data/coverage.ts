import { levelsOf, type Levels } from './columns';
import { formatPeriod, parsePeriod } from './period';
import type { Structure } from './structure';
import type { Column, Table } from './table';
import { timeLevelsOf, timeScaleOf } from './time-scale';

/** Where each row lies in time and among the units. Unlike an estimator's index, it puts up with blanks and repeats. */
export interface Axes {
  /** In order, with those that no row has filled in where the data are evenly spaced. */
  periods: Levels;
  /** Units, the series of a long table, or one unit named "". */
  units: Levels;
}

function withAbsentPeriods({ labels, codes }: Levels): Levels {
  const periods = labels.map((label) => parsePeriod(label));
  const [first] = periods;
  if (
    !first ||
    timeScaleOf(labels)?.times[0] !== first.ordinal ||
    periods.some((period) => period?.frequency !== first.frequency)
  )
    return { labels, codes };
  const offsets = periods.map((period) => (period?.ordinal ?? 0) - first.ordinal);
  const step = offsets.slice(1).reduce((least, offset, i) => Math.min(least, offset - offsets[i]), Infinity);
  const length = offsets[offsets.length - 1] / step + 1;
  if (labels.length < 2 || length > 10 * labels.length || offsets.some((offset) => offset % step !== 0))
    return { labels, codes };
  return {
    labels: Array.from({ length }, (_, i) => formatPeriod(first.frequency, first.ordinal + i * step)),
    codes: codes.map((code) => (code < 0 ? -1 : offsets[code] / step)),
  };
}

function combined(first: Levels, second: Levels): Levels {
  const values = Array.from(first.codes, (code, row) =>
    [first.labels[code], second.labels[second.codes[row]]].join(', '),
  );
  return levelsOf({ name: '', type: 'text', values }, 'appearance');
}

export function axesOf(table: Table, structure: Structure): Axes | undefined {
  const named = (name?: string): Column[] => table.columns.filter((column) => column.name === name);
  const [time] = named(structure.time);
  if (!time) return undefined;
  const keys = [...named(structure.unit), ...named(structure.series)].map((key) =>
    levelsOf(key, key.type === 'text' ? 'appearance' : 'sorted'),
  );
  const units = keys.length > 0 ? keys.reduce(combined) : { labels: [''], codes: new Int32Array(table.rows) };
  return { periods: withAbsentPeriods(timeLevelsOf(time)), units };
}

export const isPresent = (column: Column, row: number): boolean =>
  column.values[row] !== null && !Number.isNaN(column.values[row]);

export interface Coverage {
  count: number;
  first?: string;
  last?: string;
  /** Periods without a value between a unit's first and last, or without time all the empty cells. */
  gaps: number;
}

export function coverageOf(column: Column, axes: Axes | undefined): Coverage {
  const { length } = column.values;
  let count = 0;
  for (let row = 0; row < length; row++) if (isPresent(column, row)) count++;
  if (!axes) return { count, gaps: length - count };

  const { periods, units } = axes;
  const first = new Int32Array(units.labels.length).fill(periods.labels.length);
  const last = new Int32Array(units.labels.length).fill(-1);
  const filled = new Int32Array(units.labels.length);
  for (let row = 0; row < length; row++) {
    const unit = units.codes[row];
    const period = periods.codes[row];
    if (unit < 0 || period < 0 || !isPresent(column, row)) continue;
    first[unit] = Math.min(first[unit], period);
    last[unit] = Math.max(last[unit], period);
    filled[unit]++;
  }
  return {
    count,
    first: periods.labels[first.reduce((a, b) => Math.min(a, b), Infinity)],
    last: periods.labels[last.reduce((a, b) => Math.max(a, b), -1)],
    gaps: filled.reduce((sum, own, unit) => sum + Math.max(0, last[unit] - first[unit] + 1 - own), 0),
  };
}
