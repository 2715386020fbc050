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
