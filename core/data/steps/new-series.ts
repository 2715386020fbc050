import { Refusal } from '../../common/refusal';
import {
  findNumberColumn,
  hasColumn,
  labelAt,
  labelsOf,
  namedColumn,
  stacked,
  takeCells,
  withNewColumns,
} from '../columns';
import { axesOf } from '../coverage';
import type { Column, NumberColumn, Table } from '../table';
import { spanBetween, unbroken, type TimeSeries } from '../unbroken';
import { wideTables, type Layout } from '../variables';
import { columnName } from './step-type';

// What the steps that make a series share.

export const layoutFields = {
  time: columnName.optional(),
  unit: columnName.optional(),
  series: columnName.optional(),
  values: columnName.optional(),
};

/** Outside these dates the new series is left empty. */
export const dateFields = { start: columnName.optional(), end: columnName.optional() };

export const datesInWords = ({ start, end }: { start?: string; end?: string }): string =>
  (start ? `, from ${start}` : '') + (end ? `, up to ${end}` : '');

export interface Made {
  columns: NumberColumn[];
  warnings?: string[];
}

/** A long table gains a row for each value of a new series. What all its rows share, the new ones have too. */
function withRowsFor(table: Table, wide: Table, made: readonly NumberColumn[], layout: Layout): Table {
  const cells = made.flatMap((column) =>
    [...column.values.keys()].flatMap((row) => (Number.isNaN(column.values[row]) ? [] : { column, row })),
  );
  const columns = table.columns.map((column): Column => {
    const { name } = column;
    const labels = labelsOf(column);
    const more: Column =
      name === layout.series
        ? { name, type: 'text', values: cells.map((cell) => cell.column.name) }
        : name === layout.values
          ? { name, type: 'number', values: Float64Array.from(cells, (cell) => cell.column.values[cell.row]) }
          : name === layout.time || name === layout.unit
            ? takeCells(
                namedColumn(wide, name),
                cells.map(({ row }) => row),
              )
            : takeCells(
                column,
                new Int32Array(cells.length).fill(labels.every((label) => label === labels[0]) ? 0 : -1),
              );
    const facts = made.map(({ name, description, unit, kind }) => [name, { description, unit, kind }] as const);
    const described = name === layout.series && { seriesFacts: new Map([...(column.seriesFacts ?? []), ...facts]) };
    return { ...column, ...stacked(column, more), ...described } as Column;
  });
  return { ...table, rows: table.rows + cells.length, columns };
}

/** Adds what is made from the variables `read`: as columns, or to a long table whose series they are, as rows. */
export function withNewSeries(
  table: Table,
  layout: Layout,
  read: readonly string[],
  make: (wide: Table) => Made,
): Table {
  const parts = read.every((name) => hasColumn(table, name)) ? [table] : wideTables(table, layout);
  const holding = parts.filter((part) =>
    read.some((name) => name !== layout.time && name !== layout.unit && hasColumn(part, name)),
  );
  const wide =
    holding.find((part) => read.every((name) => hasColumn(part, name))) ?? holding.at(0) ?? parts.at(0) ?? table;
  if (holding.length > 1 && !read.every((name) => hasColumn(wide, name)))
    throw new Refusal('These series differ in frequency. First change the frequency of the data.');
  const { columns, warnings } = make(wide);
  if (wide === table) return withNewColumns(table, columns, warnings);
  for (const part of parts) withNewColumns(part, columns);
  return withNewColumns(withRowsFor(table, wide, columns, layout), [], warnings);
}

/** For each unit of a wide table, what `compute` makes of one column's unbroken series: `count` series, by row. */
export function alongTime(
  wide: Table,
  { time, unit, ...dates }: Layout & { start?: string; end?: string },
  name: string,
  count: number,
  compute: (series: TimeSeries) => Float64Array[],
): Float64Array[] {
  const column = findNumberColumn(wide, name, 'column');
  const keys = [time, unit].map((key) => (key === undefined ? undefined : namedColumn(wide, key, 'time')));
  const axes = axesOf(wide, { shape: 'panel', time: keys[0]?.name, unit: keys[1]?.name });
  if (!axes) throw new Refusal('This needs a column of periods. Choose one.', { field: 'time' });
  const { periods, units } = axes;
  const rowsOf = units.labels.map(() => new Map<number, number>());
  units.codes.forEach((one, row) => {
    if (one < 0 || periods.codes[row] < 0) return;
    if (rowsOf[one].has(periods.codes[row])) {
      const where = keys.flatMap((key) => (key && labelAt(key, row)) ?? []).join(', ');
      throw new Refusal(`Several rows cover ${where}. Choose the column of units, or filter the rows.`);
    }
    rowsOf[one].set(periods.codes[row], row);
  });

  const [start, end] = spanBetween(periods.labels, dates);
  const made = Array.from({ length: count }, () => new Float64Array(wide.rows).fill(NaN));
  rowsOf.forEach((rows, one) => {
    const values = Float64Array.from(periods.labels, (_, t) => column.values[rows.get(t) ?? -1] ?? NaN);
    values.fill(NaN, 0, start).fill(NaN, end);
    if (rowsOf.length > 1 && values.every(Number.isNaN)) return;
    const series = unbroken({
      names: [unit ? `${name} of ${units.labels[one]}` : name],
      periods: periods.labels,
      columns: [values],
    });
    compute(series).forEach((found, j) =>
      found.forEach((value, t) => (made[j][rows.get(series.start + t) ?? -1] = value)),
    );
  });
  return made;
}
