import { z } from 'zod';
import { byName } from '../../common/by-name';
import { frameToTable, withColumns } from '../../data/frame';
import { periodsOf } from '../../data/period';
import type { Table } from '../../data/table';
import { isName } from '../../expression/names';
import { frameFromTable, withSeriesAcross } from '../../model/wide-table';

/** By the file's heading. */
export const choicesSchema = byName(
  z.strictObject({
    /** The variable that it is. An empty name leaves it out. */
    name: z.string().optional(),
    /** What it is multiplied by: in these periods, or else in all. */
    factor: z.number().positive().optional(),
    periods: z.array(z.string()).optional(),
  }),
);

export type Choices = z.output<typeof choicesSchema>;

export const scaledBy = (value: number, factor: number): number =>
  factor === 1 ? value : Number((value * factor).toPrecision(15));

/** The table with other names and scales. A series that has no correction stays as it is, with what is said of it. */
export function correctedTable(given: Table, corrections: Choices = {}): Table {
  const chosen = new Map(Object.entries(corrections));
  if (chosen.size === 0) return given;
  const table = withSeriesAcross(given);
  const frame = frameFromTable(table, () => false);
  const periods = periodsOf(frame.timeline);
  const scaled = [...chosen].flatMap(([heading, { factor = 1, periods: only }]) => {
    const values = frame.columns.get(heading);
    const isScaled = (t: number): boolean => only?.includes(periods[t]) ?? true;
    return values
      ? [[heading, values.map((value, t) => (isScaled(t) ? scaledBy(value, factor) : value))] as const]
      : [];
  });
  const [time, ...series] = frameToTable(withColumns(frame, scaled)).columns;
  const written = new Map(table.columns.map((column) => [column.name.trim().toUpperCase(), column]));
  const columns = series.flatMap((column) => {
    const { name: heading = column.name, description, kind, unit } = written.get(column.name) ?? {};
    const { name = heading, factor = 1 } = chosen.get(column.name) ?? {};
    // A heading in words goes on describing its series under another name.
    const words = name !== heading && /\p{Ll}/u.test(heading) && !isName(heading) ? heading : undefined;
    return name
      ? [{ ...column, name, description: description ?? words, kind, unit: factor === 1 ? unit : undefined }]
      : [];
  });
  return { ...table, rows: periods.length, columns: [time, ...columns] };
}
