import { z } from 'zod';
import { byName } from '../../common/by-name';
import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { labelsOf } from '../columns';
import type { Table } from '../table';

const requiredColumns = ['model_varname', 'full_name', 'database', 'dataset_id', 'freq'] as const;

/** One variable, under OSEM's column names. Any further column is a filter on the dimension of that name. */
export type DictionaryRow = Record<(typeof requiredColumns)[number], string> & Partial<Record<string, string>>;

export type Dictionary = readonly DictionaryRow[];

/** A dictionary that is written out in a job. */
export const dictionaryRowsSchema = z.array(byName(z.union([z.string(), z.number(), z.null()])));

const field = 'dictionary';

/** R writes an empty cell as NA, which only as a country means something else. */
function cellText(column: string, value: string | number | null | undefined): string {
  const text = String(value ?? '').trim();
  return text === 'NA' && column !== 'geo' && column !== 'model_varname' ? '' : text;
}

/** What is wrong with each row's name, if anything. */
export function nameFaults(rows: readonly { model_varname: string }[]): (string | undefined)[] {
  const seen = new Set<string>();
  return rows.map(({ model_varname: name }, index) => {
    if (name === '') return `Row ${index + 1} of the dictionary has no model_varname.`;
    if (seen.has(name)) return `The dictionary has a duplicate name, "${name}". Names must be unique.`;
    seen.add(name);
    return /[-+*/^]/.test(name) ? `The dictionary's name "${name}" must not hold any of + - * / ^.` : undefined;
  });
}

type WrittenRows = readonly Partial<Record<string, string | number | null>>[];

/** Refuses only missing columns, so that a dictionary with a bad name can still be opened and put right. */
export function editableRows(written: WrittenRows): DictionaryRow[] {
  const spellings = [...new Set(written.flatMap((row) => Object.keys(row)))];
  const usual = (name: string): string => name.toLowerCase().replaceAll(' ', '_');
  // A header may be in another letter case or have blanks, unless the usual spelling is there too, as with geo and GEO.
  const columnOf = (name: string): string => (spellings.includes(usual(name)) ? name : usual(name));
  const missing = requiredColumns.filter((column) => !spellings.map(columnOf).includes(column));
  if (missing.length > 0 && written.length > 0) {
    throw new Refusal(`The dictionary lacks ${listInWords(missing)}. It needs ${listInWords(requiredColumns)}.`, {
      field,
    });
  }
  return written.map((row): DictionaryRow => {
    const cells = Object.entries(row).map(([name, value]) => [columnOf(name), cellText(columnOf(name), value)]);
    return { ...emptyRow, ...Object.fromEntries(cells.filter(([, text]) => text !== '')) };
  });
}

/** Refuses missing columns, and names that are empty, repeated or hold an operator. */
export function dictionaryFromRows(written: WrittenRows): Dictionary {
  const rows = editableRows(written);
  const fault = nameFaults(rows).find(Boolean);
  if (fault) throw new Refusal(fault, { field });
  return rows;
}

export const emptyRow: DictionaryRow = { model_varname: '', full_name: '', database: '', dataset_id: '', freq: '' };

/** The table must have been read with `asText`, so that a code such as `01` is as it was written. */
export function rowsOfTable(table: Table): WrittenRows {
  const columns = table.columns.map((column) => [column.name, labelsOf(column)] as const);
  const rowAt = (_: unknown, row: number) => Object.fromEntries(columns.map(([name, cells]) => [name, cells[row]]));
  return Array.from({ length: table.rows }, rowAt);
}

export const dictionaryFromTable = (table: Table): Dictionary => dictionaryFromRows(rowsOfTable(table));

export function dictionaryToTable(dictionary: Dictionary): Table {
  const cells = dictionary.map((row) => new Map(Object.entries(row)));
  const names = new Set([...requiredColumns, ...dictionary.flatMap((row) => Object.keys(row))]);
  const columns = [...names].map((name) => ({
    name,
    type: 'text' as const,
    values: cells.map((row) => row.get(name) || null),
  }));
  return { rows: dictionary.length, columns, warnings: [] };
}

/** The columns that say where a variable is. Every other one filters a Eurostat dataset. */
export const ownColumns: readonly string[] = [...requiredColumns, 'var_col', 'variable_code', 'ipcc_sector'];

export const databaseOf = (row: DictionaryRow): string => row.database.toLowerCase();

export const isDownloadable = (row: DictionaryRow): boolean => ['eurostat', 'edgar'].includes(databaseOf(row));

/** The same variables for another country, by its Eurostat code. */
export function withCountry(dictionary: Dictionary, geo: string): Dictionary {
  return dictionary.map((row) => (isDownloadable(row) ? { ...row, geo } : row));
}
