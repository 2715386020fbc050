import { readFileSync } from 'node:fs';
import { readTable } from '../../core/data/read/read-table';

export const csv = (text, options = {}, name = 'sample.csv') => readTable(Buffer.from(text), name, options);

export const fixtureBytes = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

export const fixture = (name, options = {}) => readTable(fixtureBytes(name), name, options);

/** A table's values by column, with null for every gap. */
export const cells = (table) =>
  Object.fromEntries(
    table.columns.map(({ name, values }) => [
      name,
      Array.from(values, (value) => (Number.isNaN(value) ? null : value)),
    ]),
  );

export const types = (table) => table.columns.map((column) => column.type);
