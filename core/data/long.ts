import { Refusal } from '../common/refusal';
import { labelAt, levelsOf, takeCells, withWords } from './columns';
import { checkShape } from './limits';
import type { Column, NumberColumn, ColumnFacts, Table } from './table';

/** A number for each distinct combination of the columns' values, in order of appearance, with the first row of each. */
export function groupRows(columns: readonly Column[], rows: number): { groupOf: Int32Array; firstRows: number[] } {
  let groupOf = new Int32Array(rows);
  let firstRows = rows > 0 ? [0] : [];
  for (const column of columns) {
    const { labels, codes } = levelsOf(column, 'appearance');
    const groups = new Map<number, number>();
    firstRows = [];
    groupOf = groupOf.map((group, row) => {
      const key = group * (labels.length + 1) + codes[row] + 1;
      if (!groups.has(key)) groups.set(key, firstRows.push(row) - 1);
      return groups.get(key) ?? 0;
    });
  }
  return { groupOf, firstRows };
}

export const tellApart = (columns: readonly Column[], rows: number): boolean =>
  groupRows(columns, rows).firstRows.length === rows;

/** A long table: each row holds one value of the series that it names. */
export interface LongTable {
  /** What a row of the wide table is: its period, after its unit if it has one. */
  rowKeys: Column[];
  series: readonly (string | null)[];
  values: NumberColumn;
  describe?(row: number): ColumnFacts;
  /** Further columns, kept where they are the same for all the values of a row. */
  carried?: Column[];
}

/** Gives each series a column of its own. Exact repeats are merged. */
export function spreadSeries({ rowKeys, series, values, describe, carried = [] }: LongTable): Table {
  const { groupOf, firstRows } = groupRows(rowKeys, series.length);
  checkShape(firstRows.length, new Set(series).size, 'The rearranged table');
  const columns = new Map<string, NumberColumn & { words: Map<number, string> }>();
  series.forEach((name, row) => {
    if (name === null) return;
    let column = columns.get(name);
    if (!column) {
      const empty = new Float64Array(firstRows.length).fill(NaN);
      const labels = Object.entries(describe?.(row) ?? {}).filter(([, text]) => text);
      column = { name, type: 'number', values: empty, words: new Map(), ...Object.fromEntries(labels) };
      columns.set(name, column);
    }
    const [index, value, word] = [groupOf[row], values.values[row], values.words?.get(row)];
    if (word !== undefined) column.words.set(index, word);
    if (Number.isNaN(value)) return;
    if (!Number.isNaN(column.values[index]) && column.values[index] !== value) {
      const where = rowKeys.map((key) => labelAt(key, row)).join(', ');
      throw new Refusal(
        `The data have duplicate values of "${name}" for ${where}: ${column.values[index]} and ${value}. Filter the rows so that one is left.`,
        { variable: name },
      );
    }
    column.values[index] = value;
  });

  const constant = carried.filter((column) =>
    groupOf.every((group, row) => Object.is(column.values[row], column.values[firstRows[group]])),
  );
  const keys = [...rowKeys, ...constant.filter((column) => !columns.has(column.name))].map((column) =>
    takeCells(column, firstRows),
  );
  const clash = rowKeys.find((key) => columns.has(key.name));
  if (clash) throw new Refusal(`A series is named "${clash.name}", as another column is. Rename one of them.`);
  const spread = [...columns.values()].map((column) => withWords(column, column.words));
  return { rows: firstRows.length, columns: [...keys, ...spread], warnings: [] };
}
