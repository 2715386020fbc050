import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { counted } from '../../common/words';
import { labelAt, levelsOf, shownAt, stacked, takeCells, takeRows, sortedBy } from '../columns';
import { groupRows } from '../long';
import { formatPeriod, parsePeriod } from '../period';
import { tidyText } from '../read/grid';
import { isMissingMark } from '../spelling/numbers';
import { readPeriod } from '../period-spellings';
import { numbersInCells, whyNoNumber } from '../spelling/typed';
import type { Column, Table } from '../table';
import { columnName, defineStep } from './step-type';

const label = z.string().nullable();

/** A row by its index, and by what its key columns held, so that it is found again in a newer file. */
const rowMark = z.strictObject({ row: z.int().min(0), at: z.array(label) });

const keys = z.array(columnName);
const editedCell = rowMark.extend({ column: columnName, was: label, text: z.string() });
const edit = z.strictObject({ type: z.literal('edit'), keys, cells: z.array(editedCell) });
const addition = z.strictObject({
  type: z.literal('addRows'),
  time: columnName.optional(),
  period: columnName.optional(),
  within: keys,
});

type RowMark = z.infer<typeof rowMark>;
type Edit = z.infer<typeof edit>;

const named = (table: Table, name: string): Column | undefined => table.columns.find((column) => column.name === name);

export function markRow(table: Table, keys: readonly string[], row: number): RowMark {
  if (row >= table.rows) throw new Refusal(`The data have only ${counted(table.rows, 'row')}. Add rows first.`);
  return { row, at: keys.map((key) => labelAt(named(table, key) ?? table.columns[0], row)) };
}

/** Finds a marked row where it was, or else by its keys; −1 if it is gone. */
function rowFinder(table: Table, keys: readonly string[]): (mark: RowMark) => number {
  const columns = keys.map((key) => named(table, key));
  const keyOf = (row: number): string => JSON.stringify(columns.map((column) => column && labelAt(column, row)));
  let rows: Map<string, number> | undefined;
  return ({ row, at }) => {
    const key = JSON.stringify(at);
    if (row < table.rows && keyOf(row) === key) return row;
    if (keys.length === 0) return -1;
    rows ??= new Map(Array.from({ length: table.rows }, (_, other) => [keyOf(other), other]));
    return rows.get(key) ?? -1;
  };
}

function typedFigure(text: string, column: string): number {
  const [number] = isMissingMark(text) ? [NaN] : numbersInCells([text]);
  if (number !== undefined) return number;
  throw new Refusal(`The column "${column}" holds numbers, and "${text}" ${whyNoNumber(text)}.`, { variable: column });
}

function typedPeriod(text: string, column: string): string {
  const period = readPeriod(text);
  if (period) return formatPeriod(period.frequency, period.ordinal);
  throw new Refusal(`The column "${column}" holds periods, such as 2020Q1 or 2020M01, and "${text}" is not one.`, {
    variable: column,
  });
}

function withCells(column: Column, cells: Map<number, string | null>): Column {
  if (column.type !== 'number') {
    const values = column.values.slice();
    for (const [row, text] of cells)
      values[row] = text !== null && column.type === 'period' ? typedPeriod(text, column.name) : text;
    return { ...column, values };
  }
  const [values, words] = [column.values.slice(), new Map(column.words)];
  for (const [row, text] of cells) {
    values[row] = text === null ? NaN : typedFigure(text, column.name);
    words.delete(row);
  }
  return { ...column, values, words };
}

/** An edit holds only while the cell is as it was when the user changed it: a newer figure from the file wins. */
function editCells(table: Table, step: Edit): Table {
  const find = rowFinder(table, step.keys);
  const edits = new Map<Column, Map<number, string | null>>();
  let lapsed = 0;
  for (const cell of step.cells) {
    const [column, row] = [named(table, cell.column), find(cell)];
    if (!column || row < 0 || shownAt(column, row) !== cell.was) lapsed++;
    else edits.set(column, (edits.get(column) ?? new Map<number, string | null>()).set(row, tidyText(cell.text)));
  }
  const columns = table.columns.map((column) => {
    const cells = edits.get(column);
    return cells ? withCells(column, cells) : column;
  });
  const replaced = lapsed > 0 ? [`The newer data replace ${counted(lapsed, 'cell')} that you had edited.`] : [];
  return { ...table, columns, warnings: [...table.warnings, ...replaced] };
}

function mergeEdits(last: Edit, step: Edit): Edit | undefined {
  if (last.keys.join() !== step.keys.join()) return undefined;
  // After an edit of a key, rows go by other names.
  if (last.cells.some((cell) => last.keys.includes(cell.column))) return undefined;
  const cells = new Map(last.cells.map((cell) => [JSON.stringify([cell.at, cell.row, cell.column]), cell]));
  for (const cell of step.cells) {
    const key = JSON.stringify([cell.at, cell.row, cell.column]);
    cells.set(key, { ...(cells.get(key) ?? cell), text: cell.text });
  }
  return { ...step, cells: [...cells.values()] };
}

export const editStep = defineStep(edit, {
  words: ({ cells }) => `Edit ${counted(cells.length, 'cell')}`,
  apply: editCells,
  merge: mergeEdits,
  isQuick: true,
});

export const removeRowsStep = defineStep(
  z.strictObject({ type: z.literal('removeRows'), keys, rows: z.array(rowMark) }),
  {
    words: ({ rows }) => `Remove ${counted(rows.length, 'row')}`,
    apply(table, step) {
      const gone = new Set(step.rows.map(rowFinder(table, step.keys)));
      const rows = [...Array(table.rows).keys()].filter((row) => !gone.has(row));
      if (rows.length === 0) throw new Refusal('A data set must keep at least one row.');
      return takeRows(table, rows);
    },
  },
);

/** The period after the last. */
export function nextPeriod(time: Column): string | undefined {
  const last = parsePeriod(levelsOf(time).labels.at(-1) ?? '');
  return last && formatPeriod(last.frequency, last.ordinal + 1);
}

/** Adds the period for each unit that lacks it, or without time one empty row. */
function addRows(table: Table, { time, period, within }: z.infer<typeof addition>): Table {
  const own = [...Array(table.rows).keys()];
  const dated = time === undefined ? undefined : named(table, time);
  if (!dated || period === undefined) return takeRows(table, [...own, -1]);

  const keys = within.flatMap((name) => named(table, name) ?? []);
  const { groupOf, firstRows } = groupRows(keys, table.rows);
  const served = new Set(own.filter((row) => labelAt(dated, row) === period).map((row) => groupOf[row]));
  const patterns = firstRows.filter((_, group) => !served.has(group));
  if (patterns.length === 0) return table;
  const periods: Column =
    dated.type === 'number'
      ? { ...dated, values: Float64Array.from(patterns, () => Number(period)) }
      : { ...dated, values: patterns.map(() => period) };
  const [blank, copied] = [own.concat(patterns.map(() => -1)), own.concat(patterns)];
  const columns = table.columns.map((column) =>
    column === dated
      ? { ...stacked(dated, periods), description: dated.description, unit: dated.unit }
      : takeCells(column, keys.includes(column) ? copied : blank),
  );
  const longer = { ...table, rows: blank.length, columns };
  const sorting = keys.map(({ name }) => name);
  return keys.length === 0 ? longer : sortedBy(longer, sorting);
}

export const addRowsStep = defineStep(addition, { words: ({ period }) => `Add ${period ?? 'a row'}`, apply: addRows });
