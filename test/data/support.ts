import { utils, write } from '@e965/xlsx';
import { readFileSync } from 'node:fs';
import { readTable } from '../../core/formats/read-table';

export const csv = (text, options = {}, name = 'sample.csv') => readTable(Buffer.from(text), name, options);

export const fixtureBytes = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

export const fixture = (name, options = {}) => readTable(fixtureBytes(name), name, options);

/** An .xlsx from rows of cells by sheet. The ranges of `merged`, such as "A1:B1", are on the first sheet. */
export function workbook(sheets, merged = []) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  book.Sheets[book.SheetNames[0]]['!merges'] = merged.map(utils.decode_range);
  return write(book, { type: 'buffer', bookType: 'xlsx' });
}

/** A table's values by column, with null for every gap. */
export const cells = (table) =>
  Object.fromEntries(
    table.columns.map(({ name, values }) => [
      name,
      Array.from(values, (value) => (Number.isNaN(value) ? null : value)),
    ]),
  );

export const types = (table) => table.columns.map((column) => column.type);
