import { structureOf, type ChosenRoles, type Structure } from './structure';
import type { Column, Table } from './table';

export interface ColumnOutline {
  name: string;
  type: Column['type'];
  description?: string;
  unit?: string;
  /** Decimals that show its numbers as they were written, within reason. */
  decimals: number;
  /** The room that its cells need, in letters. */
  length: number;
  /** The index of its first stray word. */
  strayAt?: number;
  strays: number;
}

/** A table without its cells. */
export interface Outline {
  rows: number;
  columns: ColumnOutline[];
  structure: Structure;
  warnings: string[];
}

function largestSize(values: Float64Array): number {
  let largest = 0;
  for (let row = 0; row < values.length; row++) {
    const size = Math.abs(values[row]);
    if (size > largest && size < Infinity) largest = size;
  }
  return largest;
}

/** Capitals take a quarter more room. */
const breadthOf = (text: string): number => text.length + (text.match(/\p{Lu}/gu)?.length ?? 0) / 4;

function outlineColumn(column: Column): ColumnOutline {
  const { name, type, description, unit } = column;
  const step = Math.ceil(column.values.length / 100);
  const sample = Array.from({ length: Math.min(100, column.values.length) }, (_, i) => column.values[i * step] ?? null);
  const numbers = sample.filter((value) => typeof value === 'number').filter(Number.isFinite);
  const largest = column.type === 'number' ? largestSize(column.values) : 0;
  const most = Math.min(8, Math.max(0, 6 - Math.ceil(Math.log10(largest || 1))));
  let decimals = 0;
  while (decimals < most && numbers.some((value) => Number(value.toFixed(decimals)) !== value)) decimals++;
  const lengths =
    type === 'number'
      ? [largest.toFixed(decimals).length * 1.25 + 1]
      : sample.map((value) => breadthOf(String(value ?? '')));
  const words = column.type === 'number' ? column.words : undefined;
  const [strayAt] = words?.keys() ?? [];
  return {
    name,
    type,
    description,
    unit,
    decimals,
    length: Math.ceil(Math.max(0, ...lengths)),
    strayAt,
    strays: words?.size ?? 0,
  };
}

export function outlineOf(table: Table, roles?: ChosenRoles): Outline {
  return {
    rows: table.rows,
    columns: table.columns.map(outlineColumn),
    structure: structureOf(table, roles),
    warnings: table.warnings,
  };
}

/** Rows and columns from `start` up to, and without, `end`. */
export interface CellRange {
  rows: [start: number, end: number];
  columns: [start: number, end: number];
}

/** By row. A stray word stands as text in its column of numbers. */
export function cellsIn(table: Table, { rows: [from, to], columns }: CellRange): (string | number | null)[][] {
  const shown = table.columns.slice(...columns);
  return Array.from({ length: Math.max(0, Math.min(to, table.rows) - from) }, (_, i) =>
    shown.map((column) => {
      const value = column.values[from + i];
      return column.type === 'number' && Number.isNaN(value) ? (column.words?.get(from + i) ?? null) : value;
    }),
  );
}
