import { labelAt, stacked } from './columns';
import { groupRows } from './long';
import type { Column, Table } from './table';

export interface CellChange {
  row: string;
  before: string | number | null;
  after: string | number | null;
}

export interface ColumnChanges {
  name: string;
  revised: number;
  filled: number;
  emptied: number;
  /** The first few. */
  cells: CellChange[];
  /** Of numbers, the revision that is largest in size. */
  largest?: CellChange & { by: number };
}

export interface Changes {
  columns: { added: string[]; removed: string[] };
  /** Each with the names of its first and last. */
  rows: Record<'added' | 'removed', { count: number; first?: string; last?: string }>;
  cells: ColumnChanges[];
}

const cellsKept = 50;

/** For each row after, the same row before or −1: by the keys where they tell rows apart, or else by index. */
function matchRows(before: Table, after: Table, keys: [Column, Column][]): Int32Array {
  const byPosition = Int32Array.from({ length: after.rows }, (_, row) => (row < before.rows ? row : -1));
  if (keys.length === 0) return byPosition;
  const { groupOf, firstRows } = groupRows(
    keys.map(([old, now]) => stacked(old, now)),
    before.rows + after.rows,
  );
  const isUnique = groupOf.subarray(0, before.rows).every((group, row) => firstRows[group] === row);
  return isUnique
    ? groupOf.slice(before.rows).map((group) => (firstRows[group] < before.rows ? firstRows[group] : -1))
    : byPosition;
}

function compareColumn(
  old: Column,
  now: Column,
  rowBefore: Int32Array,
  nameOf: (row: number) => string,
): ColumnChanges {
  const changes: ColumnChanges = { name: now.name, revised: 0, filled: 0, emptied: 0, cells: [] };
  const read = (column: Column, row: number): string | number | null =>
    old.type !== now.type ? labelAt(column, row) : Number.isNaN(column.values[row]) ? null : column.values[row];
  rowBefore.forEach((earlier, row) => {
    if (earlier < 0) return;
    const [before, after] = [read(old, earlier), read(now, row)];
    if (before === after) return;
    changes[before === null ? 'filled' : after === null ? 'emptied' : 'revised']++;
    if (changes.cells.length < cellsKept) changes.cells.push({ row: nameOf(row), before, after });
    const by = typeof before === 'number' && typeof after === 'number' ? after - before : 0;
    if (Math.abs(by) > Math.abs(changes.largest?.by ?? 0)) changes.largest = { row: nameOf(row), before, after, by };
  });
  return changes;
}

/** What differs between two states of a table, whose rows are known by the columns `keyNames`. */
export function compareTables(before: Table, after: Table, keyNames: readonly string[]): Changes {
  const [old, now] = [before, after].map((table) => new Map(table.columns.map((column) => [column.name, column])));
  const pairOf = (name: string): [Column, Column][] => {
    const [one, other] = [old.get(name), now.get(name)];
    return one && other ? [[one, other]] : [];
  };
  const found = keyNames.flatMap(pairOf);
  const keys = found.length === keyNames.length ? found : [];
  const rowBefore = matchRows(before, after, keys);
  const nameIn = (side: 0 | 1) => (row: number) =>
    keys.map((pair) => labelAt(pair[side], row)).join(', ') || `row ${row + 1}`;
  const span = (rows: number[], side: 0 | 1) => ({
    count: rows.length,
    ...(rows.length > 0 && { first: nameIn(side)(rows[0]), last: nameIn(side)(rows[rows.length - 1]) }),
  });
  const stays = new Set(rowBefore);
  const added = [...rowBefore.keys()].filter((row) => rowBefore[row] < 0);
  const removed = [...Array(before.rows).keys()].filter((row) => !stays.has(row));
  return {
    columns: {
      added: [...now.keys()].filter((name) => !old.has(name)),
      removed: [...old.keys()].filter((name) => !now.has(name)),
    },
    rows: { added: span(added, 1), removed: span(removed, 0) },
    cells: [...now.keys()]
      .flatMap(pairOf)
      .map(([one, other]) => compareColumn(one, other, rowBefore, nameIn(1)))
      .filter((column) => column.cells.length > 0),
  };
}
