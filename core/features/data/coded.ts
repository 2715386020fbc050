import { levelsOf, type Levels } from '../../data/columns';
import type { Column, NumberColumn, PeriodColumn, Table, TextColumn } from '../../data/table';

type CodedColumn = NumberColumn | (Omit<TextColumn | PeriodColumn, 'values'> & Levels);

/** A table on its way between threads, with each distinct text once. Otherwise every cell arrives as a text of its own. */
export interface CodedTable extends Omit<Table, 'columns'> {
  columns: CodedColumn[];
}

export function coded(table: Table): CodedTable {
  const columns = table.columns.map((column): CodedColumn => {
    if (column.type === 'number') return column;
    const { values, ...heading } = column;
    return { ...heading, ...levelsOf(column, 'appearance') };
  });
  return { ...table, columns };
}

export const arraysOf = ({ columns }: CodedTable): ArrayBufferView[] =>
  columns.map((column) => (column.type === 'number' ? column.values : column.codes));

export function decoded(table: CodedTable): Table {
  const columns = table.columns.map((column): Column => {
    if (column.type === 'number') return column;
    const { labels, codes, ...heading } = column;
    const values = new Array<string | null>(codes.length);
    for (let row = 0; row < codes.length; row++) values[row] = codes[row] < 0 ? null : labels[codes[row]];
    return { ...heading, values };
  });
  return { ...table, columns };
}
