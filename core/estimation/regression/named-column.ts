import { interceptTerm } from '../formula/term-names';
import type { NamedColumn } from './least-squares';

export function valuesAt(values: ArrayLike<number>, rows: Int32Array): Float64Array {
  const taken = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) taken[i] = values[rows[i]];
  return taken;
}

export const narrowed = ({ name, values }: NamedColumn, rows: Int32Array): NamedColumn => ({
  name,
  values: valuesAt(values, rows),
});

export const interceptColumn = (rows: number): NamedColumn => ({
  name: interceptTerm,
  values: new Float64Array(rows).fill(1),
});

/** 1 for each row in which no column is missing. */
export function completeRows(columns: readonly NamedColumn[]): Uint8Array {
  const complete = new Uint8Array(columns[0].values.length).fill(1);
  for (const { values } of columns) {
    for (let row = 0; row < values.length; row++) if (Number.isNaN(values[row])) complete[row] = 0;
  }
  return complete;
}
