import { strayWordMessage, withWords } from '../columns';
import type { Column, Table } from '../table';

const messageOf = (column: Column): string[] =>
  column.type === 'number' && column.stray ? [strayWordMessage(column.name, column.stray)] : [];

/** After a step, only the stray words that are left count. One that has moved is named by the row that it is in now. */
export function withStraysRenewed(before: Table, after: Table): Table {
  const untouched = new Set(before.columns.map((column) => column.type === 'number' && column.words));
  const columns = after.columns.map((column) =>
    column.type === 'number' && column.words && !untouched.has(column.words) ? withWords(column, column.words) : column,
  );
  const [old, now] = [before.columns.flatMap(messageOf), columns.flatMap(messageOf)];
  const gone = old.filter((message) => !now.includes(message));
  const warnings = after.warnings.filter((warning) => !gone.some((message) => warning.startsWith(message)));
  return { ...after, columns, warnings: [...now.filter((message) => !old.includes(message)), ...warnings] };
}
