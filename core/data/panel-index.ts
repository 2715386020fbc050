import { z } from 'zod';
import { Refusal } from '../common/refusal';
import { findColumn, levelsOf, type Levels } from './columns';
import type { Column, Table } from './table';
import { readTime } from './time';
import { firstGap, timeLevelsOf } from './time-scale';

/** A job's `index`: the columns of units and of periods. */
export const indexSchema = z.tuple([z.string().min(1), z.string().min(1)]);

/** Which unit and period each row of a table belongs to. The rows stay in the table's order. */
export interface PanelIndex {
  /** The columns, as the data spell them. A single series has no column of units, and one unit named "". */
  unitName?: string;
  timeName: string;
  units: string[];
  /** The grid: the distinct periods, ascending. */
  periods: string[];
  /** For each row, its position in `units` and in `periods`. */
  unitOf: Int32Array;
  periodOf: Int32Array;
  /** All rows by unit, then period. Unit u has those from `unitStart[u]` up to `unitStart[u + 1]`. */
  order: Int32Array;
  unitStart: Int32Array;
}

function filledLevels(column: Column, levels: Levels, role: string, field: string): Levels {
  const blank = levels.codes.indexOf(-1);
  if (blank < 0) return levels;
  const message = `Data row ${blank + 1} has a blank ${role} in the column "${column.name}". Fill it in, or remove the row.`;
  throw new Refusal(message, { field, variable: column.name });
}

/** A stable counting sort of rows by their keys. */
function countingSort(keys: Int32Array, count: number, rows: Int32Array): { rows: Int32Array; starts: Int32Array } {
  const starts = new Int32Array(count + 1);
  for (let row = 0; row < keys.length; row++) starts[keys[row] + 1]++;
  for (let key = 0; key < count; key++) starts[key + 1] += starts[key];
  const next = starts.slice();
  const sorted = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) sorted[next[keys[rows[i]]]++] = rows[i];
  return { rows: sorted, starts };
}

function assemble(units: Levels, periods: Levels, timeName: string, unitName?: string): PanelIndex {
  const asGiven = new Int32Array(units.codes.length);
  for (let row = 0; row < asGiven.length; row++) asGiven[row] = row;
  const byPeriod = countingSort(periods.codes, periods.labels.length, asGiven).rows;
  const { rows: order, starts: unitStart } = countingSort(units.codes, units.labels.length, byPeriod);
  const [unitOf, periodOf] = [units.codes, periods.codes];
  const names = { unitName, timeName, units: units.labels, periods: periods.labels };
  const index = { ...names, unitOf, periodOf, order, unitStart };
  for (let i = 1; i < order.length; i++) {
    const before = order[i - 1];
    const row = order[i];
    if (unitOf[before] !== unitOf[row] || periodOf[before] !== periodOf[row]) continue;
    const advice = unitName ? 'each unit and period' : 'each period, or filter to one unit';
    throw new Refusal(`The data have duplicate rows for ${describeRow(index, row)}. Keep one row for ${advice}.`, {
      field: unitName ? 'index' : 'time',
      period: periods.labels[periodOf[row]],
    });
  }
  return index;
}

function periodLevels(time: Column, field: string): Levels {
  const levels = filledLevels(time, timeLevelsOf(time), 'period', field);
  // Refuses a mix of frequencies.
  if (time.type === 'period') readTime({ ...time, values: levels.labels }, field);
  return levels;
}

/** Refuses an unknown column, a blank unit or period, and two rows for one unit and period. */
export function indexPanel(
  table: Table,
  [unitName, timeName]: readonly [string, string],
  unitOrder: 'sorted' | 'appearance' = 'sorted',
): PanelIndex {
  const [unit, time] = [findColumn(table, unitName, 'index.0'), findColumn(table, timeName, 'index.1')];
  if (unit === time) throw new Refusal(`The column "${unit.name}" cannot be both unit and time.`, { field: 'index' });
  if (table.rows === 0) throw new Refusal('The data have no rows.', { field: 'data' });
  return assemble(
    filledLevels(unit, levelsOf(unit, unitOrder), 'unit', 'index.0'),
    periodLevels(time, 'index.1'),
    time.name,
    unit.name,
  );
}

/** One series as a panel of one unit. Without a column of time, the rows are periods 1, 2, 3, … */
export function indexSeries(table: Table, timeName?: string): PanelIndex {
  if (table.rows === 0) throw new Refusal('The data have no rows.', { field: 'data' });
  const time: Column =
    timeName === undefined
      ? { name: 'row', type: 'number', values: Float64Array.from({ length: table.rows }, (_, row) => row + 1) }
      : findColumn(table, timeName, 'time');
  return assemble({ labels: [''], codes: new Int32Array(table.rows) }, periodLevels(time, 'time'), time.name);
}

/** The index of some rows, in the order given. Units and periods that none of them has are left out. */
export function indexOfRows(
  index: PanelIndex,
  rows: ArrayLike<number>,
  unitOrder: 'kept' | 'appearance' = 'kept',
): PanelIndex {
  function narrowed(labels: string[], codeOf: Int32Array, sort: boolean): Levels {
    const codes = Int32Array.from(rows, (row) => codeOf[row]);
    const present = [...new Set(codes)];
    if (sort) present.sort((a, b) => a - b);
    const positionOf = new Int32Array(labels.length);
    present.forEach((code, position) => (positionOf[code] = position));
    return { labels: present.map((code) => labels[code]), codes: codes.map((code) => positionOf[code]) };
  }
  const units = narrowed(index.units, index.unitOf, unitOrder === 'kept');
  return assemble(units, narrowed(index.periods, index.periodOf, true), index.timeName, index.unitName);
}

/** The row of a unit in a period, both by position, or −1. */
export function rowAt(index: PanelIndex, unit: number, period: number): number {
  let [low, high] = [index.unitStart[unit], index.unitStart[unit + 1] - 1];
  while (low <= high) {
    const middle = (low + high) >> 1;
    const distance = index.periodOf[index.order[middle]] - period;
    if (distance === 0) return index.order[middle];
    if (distance < 0) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}

/** For each row, the same unit's value `offset` positions along the grid (−1 is the period before), or NaN. */
export function shifted(values: Float64Array, index: PanelIndex, offset: number): Float64Array {
  if (offset === 0) return values;
  return values.map((_, row) => {
    const source = rowAt(index, index.unitOf[row], index.periodOf[row] + offset);
    return source < 0 ? NaN : values[source];
  });
}

/** "Sweden in 2004", or the period alone for a single series. */
export function describeRow(index: PanelIndex, row: number): string {
  const period = index.periods[index.periodOf[row]];
  if (index.unitName === undefined) return period;
  const unit = index.units[index.unitOf[row]];
  return `${Number.isNaN(Number(unit)) ? unit : `${index.unitName} ${unit}`} in ${period}`;
}

/** A warning if the grid has holes or jumps, since its neighbours count as consecutive all the same. */
export function unevenSpacing(periods: readonly string[]): string[] {
  const at = firstGap(periods)?.after;
  if (at === undefined) return [];
  return [`The periods are unevenly spaced: ${periods[at + 1]} is taken to follow ${periods[at]} directly.`];
}
