import { ignoreProgress } from '../common/progress';
import { Refusal } from '../common/refusal';
import { rawColumn, type Cell } from '../data/read/grid';
import { pathOf, type DataReference, type ReadOptions } from '../data/reference';
import type { Table } from '../data/table';
import { interpret } from '../formats/read-table';
import type { Sources } from '../job/kind';

/** A table in memory: an object for each row, whose keys are the columns. */
export interface Rows extends Pick<ReadOptions, 'types' | 'dateOrder' | 'decimal'> {
  rows: readonly Record<string, string | number | boolean | bigint | Date | null | undefined>[];
}

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function cellOf(value: unknown, column: string, row: number): Cell {
  if (typeof value === 'number' || typeof value === 'string') return value;
  if (value === null || value === undefined) return null;
  if (typeof value === 'boolean') return String(value).toUpperCase();
  if (typeof value === 'bigint') return String(value);
  // A date at local midnight means that day, which in UTC may be the day before.
  if (value instanceof Date && !Number.isNaN(+value)) {
    const shift = value.getHours() + value.getMinutes() === 0 ? value.getTimezoneOffset() * 60_000 : 0;
    return new Date(+value - shift).toISOString().slice(0, 10);
  }
  throw new Refusal(`"${column}" in row ${row + 1} is not a number, a text or a date.`, { field: 'data' });
}

function tableOf(rows: unknown, reference: DataReference): Table {
  if (!Array.isArray(rows) || !rows.every((row) => isObject(row) && !Array.isArray(row))) {
    throw new Refusal('"rows" must be a list of objects, such as [{ year: 2020, gdp: 100 }].', { field: 'data' });
  }
  const content = [...new Set(rows.flatMap(Object.keys))].map((name) =>
    rawColumn(
      name,
      rows.map((row, i) => cellOf(Object.hasOwn(row, name) ? row[name] : null, name, i)),
    ),
  );
  const options = typeof reference === 'string' ? {} : reference;
  return interpret({ content, warnings: [] }, pathOf(reference), options, ignoreProgress).table;
}

/** The job with a name in place of each `{ rows }`, and sources that know those names. */
export function withRowsNamed(written: unknown, files: Sources): { job: unknown; sources: Sources } {
  const held = new Map<string, unknown>();
  function named(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(named);
    if (!isObject(value) || !('rows' in value)) return value;
    const { rows, ...options } = value;
    const path = held.size === 0 ? 'The table in memory' : `Table ${held.size + 1} in memory`;
    held.set(path, rows);
    return { ...options, path };
  }
  const table: Sources['table'] = async (reference) =>
    held.has(pathOf(reference)) ? tableOf(held.get(pathOf(reference)), reference) : files.table(reference);
  const tables: Sources['tables'] = async (reference) =>
    held.has(pathOf(reference)) ? [await table(reference)] : files.tables(reference);
  const job = isObject(written) && 'data' in written ? { ...written, data: named(written.data) } : written;
  return { job, sources: { ...files, table, tables } };
}
