import { Refusal } from '../common/refusal';
import { byCodePoint, listInWords } from '../common/words';
import { firstMonthOf, parsePeriod } from './period';
import type { Column, ColumnFacts, NumberColumn, Table } from './table';

const folded = (name: string): string => name.normalize('NFC').toLowerCase();

export const namesInWords = (named: readonly { name: string }[], most = 12): string =>
  listInWords(
    named.map(({ name }) => `"${name}"`),
    most,
  );

export const leftOutWarning = (columns: readonly Column[]): string[] =>
  columns.length === 0
    ? []
    : [`Left out the ${columns.length === 1 ? 'column' : 'columns'} ${namesInWords(columns, 4)}.`];

/** The column that is spelt exactly so, or else all that differ in letter case, or else all described so. */
function candidates(table: Table, name: string): Column[] {
  const exact = table.columns.find((column) => column.name === name);
  if (exact) return [exact];
  const wanted = folded(name);
  const alike = table.columns.filter((column) => folded(column.name) === wanted);
  return alike.length > 0 ? alike : table.columns.filter((column) => column.description === name);
}

/** The column that a job means by `name`, if there is just one. It refuses nothing. */
export function lookUpColumn(table: Table, name: string): Column | undefined {
  const found = candidates(table, name);
  return found.length === 1 ? found[0] : undefined;
}

/** Whether one column or more fit the name. */
export const hasColumn = (table: Table, name: string): boolean => candidates(table, name).length > 0;

export function strayWordMessage(name: string, stray: NonNullable<NumberColumn['stray']>): string {
  return `The column "${name}" holds numbers, but row ${stray.row} has "${stray.word}". Correct or empty that cell, or choose the column's type on import (the option "types" of a job).`;
}

/** Refuses a column of numbers that holds a stray word. */
export function usable<Kind extends Column>(column: Kind, field?: string): Kind {
  if (column.type === 'number' && column.stray) {
    throw new Refusal(strayWordMessage(column.name, column.stray), { field, variable: column.name });
  }
  return column;
}

/** The column, even if it holds a stray word. `field` is the job's field that named it. */
export function namedColumn(table: Table, name: string, field?: string): Column {
  const found = candidates(table, name);
  if (found.length === 1) return found[0];
  const message =
    found.length > 1
      ? `The name "${name}" fits the columns ${namesInWords(found)}. Spell it exactly as one of them.`
      : `The data have no column "${name}". Their columns are ${namesInWords(table.columns)}.`;
  throw new Refusal(message, { field, variable: name });
}

/** A column that a job uses. */
export const findColumn = (table: Table, name: string, field?: string): Column =>
  usable(namedColumn(table, name, field), field);

export function findNumberColumn(table: Table, name: string, field?: string): NumberColumn {
  const column = findColumn(table, name, field);
  if (column.type === 'number') return column;
  const holds = column.type === 'text' ? 'text' : 'periods';
  const example = column.values.find((value) => value !== null);
  throw new Refusal(
    `The column "${column.name}" holds ${holds}${example ? `, such as "${example}"` : ''}, where numbers are needed.`,
    { field, variable: column.name },
  );
}

/** A cell as text; `null` is missing. */
export function labelAt(column: Column, row: number): string | null {
  if (column.type !== 'number') return column.values[row];
  return Number.isNaN(column.values[row]) ? null : String(column.values[row]);
}

/** A cell as the user sees it, a stray word included. */
export const shownAt = (column: Column, row: number): string | null =>
  (column.type === 'number' ? column.words?.get(row) : undefined) ?? labelAt(column, row);

export const labelsOf = (column: Column): (string | null)[] =>
  column.type === 'number' ? Array.from(column.values, (_, row) => labelAt(column, row)) : column.values;

/** A column's distinct values, and for each row its index among them, or −1 where it is missing. */
export interface Levels {
  labels: string[];
  codes: Int32Array;
}

function sortKeys(column: Column, labels: string[]): number[] | undefined {
  if (column.type === 'period') {
    return labels.map((label) => firstMonthOf(parsePeriod(label) ?? { frequency: 'annual', ordinal: 0 }));
  }
  const numbers = labels.map(Number);
  return numbers.some(Number.isNaN) ? undefined : numbers;
}

/** Sorted means periods by time, numbers by value (as text too, if all are numbers), and other text by code point. */
export function levelsOf(column: Column, order: 'sorted' | 'appearance' = 'sorted'): Levels {
  const codeOf = new Map<string | number, number>();
  const { values } = column;
  const codes = new Int32Array(values.length);
  for (let row = 0; row < codes.length; row++) {
    const value = values[row];
    if (value === null || Number.isNaN(value)) {
      codes[row] = -1;
      continue;
    }
    // A panel's units come in runs.
    let code = row > 0 && value === values[row - 1] ? codes[row - 1] : codeOf.get(value);
    if (code === undefined) codeOf.set(value, (code = codeOf.size));
    codes[row] = code;
  }
  const labels = Array.from(codeOf.keys(), String);
  if (order === 'appearance') return { labels, codes };

  const keys = sortKeys(column, labels);
  const ranked = [...labels.keys()].sort((a, b) => (keys ? keys[a] - keys[b] : 0) || byCodePoint(labels[a], labels[b]));
  const rankOf = new Int32Array(labels.length);
  ranked.forEach((code, rank) => (rankOf[code] = rank));
  for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) codes[row] = rankOf[codes[row]];
  return { labels: ranked.map((code) => labels[code]), codes };
}

/** The cells of the given rows, in that order. A row of −1 gives a missing value. */
export function takeCells(column: Column, rows: ArrayLike<number>): Column {
  if (column.type !== 'number') return { ...column, values: Array.from(rows, (row) => column.values[row] ?? null) };
  const values = new Float64Array(rows.length);
  for (let i = 0; i < values.length; i++) values[i] = rows[i] < 0 ? NaN : column.values[rows[i]];
  if (!column.words) return { ...column, values };
  const words = new Map<number, string>();
  for (let i = 0; i < values.length; i++) {
    const word = column.words.get(rows[i]);
    if (word !== undefined) words.set(i, word);
  }
  return { ...column, values, words };
}

/** Each empty cell takes what stands above it. */
export function filledDown(column: Column): Column {
  let last = -1;
  return takeCells(
    column,
    labelsOf(column).map((_, row) => (last = shownAt(column, row) === null ? last : row)),
  );
}

export function takeRows(table: Table, rows: ArrayLike<number>): Table {
  return { ...table, rows: rows.length, columns: table.columns.map((column) => takeCells(column, rows)) };
}

/** The column with just these stray words, the first of which is then named by its row in the table. */
export function withWords(column: NumberColumn, found: ReadonlyMap<number, string>): NumberColumn {
  const { stray, words, ...clean } = column;
  if (found.size === 0) return clean;
  const first = [...found.keys()].reduce((a, b) => Math.min(a, b));
  return { ...clean, words: found, stray: { row: first + 1, word: found.get(first) ?? '' } };
}

/** Two columns end to end. Years as numbers and as periods are the same key. */
export function stacked(own: Column, other: Column): Column {
  if (own.type !== 'number' || other.type !== 'number') {
    return {
      name: own.name,
      type: own.type === 'period' || other.type === 'period' ? 'period' : 'text',
      values: labelsOf(own).concat(labelsOf(other)),
    };
  }
  const values = new Float64Array(own.values.length + other.values.length);
  values.set(own.values);
  values.set(other.values, own.values.length);
  return { name: own.name, type: 'number', values };
}

/** Periods and numbers ascend; text keeps the order in which it first appears. */
export function sortedBy(table: Table, names: readonly string[]): Table {
  const keys = names.map((name) => namedColumn(table, name));
  const ranks = keys.map((key) => levelsOf(key, key.type === 'text' ? 'appearance' : 'sorted').codes);
  const order = [...Array(table.rows).keys()].sort((a, b) =>
    ranks.reduce((sign, rank) => sign || rank[a] - rank[b], 0),
  );
  return takeRows(table, order);
}

/** The table with further columns, whose names must be free. */
export function withNewColumns(table: Table, added: readonly Column[], warnings: readonly string[] = []): Table {
  const taken = added.find(({ name }) => table.columns.some((column) => column.name === name));
  if (taken) throw new Refusal(`There is already a column "${taken.name}". Choose another name.`, { field: 'name' });
  return { ...table, columns: [...table.columns, ...added], warnings: [...new Set([...table.warnings, ...warnings])] };
}

/** The kind and the unit that the user or the file has given a column, if any. */
export function statedOf({ kind, unit }: ColumnFacts = {}): Pick<ColumnFacts, 'kind' | 'unit'> | undefined {
  return kind || unit ? { ...(kind && { kind }), ...(unit && { unit }) } : undefined;
}
