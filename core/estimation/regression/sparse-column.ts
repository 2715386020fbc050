/**
 * A column that holds `values[i] + shift` in row `rows[i]`, for `start` ≤ i < `end`, and zero elsewhere.
 * The indicators of a family share `rows` and `values`, so a family is never stored as a matrix.
 */
export interface SparseColumn {
  readonly rows: Int32Array;
  readonly values: Float64Array;
  readonly start: number;
  readonly end: number;
  readonly shift: number;
}

/** 0, 1, …, count − 1. */
export function allRows(count: number): Int32Array {
  const rows = new Int32Array(count);
  for (let i = 0; i < count; i++) rows[i] = i;
  return rows;
}

export const wholeColumn = (values: Float64Array, rows = allRows(values.length)): SparseColumn => ({
  rows,
  values,
  start: 0,
  end: values.length,
  shift: 0,
});

/** target += scale · column */
export function addColumn(target: Float64Array, column: SparseColumn, scale: number): void {
  const { rows, values, end, shift } = column;
  for (let i = column.start; i < end; i++) target[rows[i]] += scale * (values[i] + shift);
}

export function denseColumn(column: SparseColumn, length: number): Float64Array {
  const dense = new Float64Array(length);
  addColumn(dense, column, 1);
  return dense;
}

export function squaredNorm(column: SparseColumn): number {
  const { values, end, shift } = column;
  let sum = 0;
  for (let i = column.start; i < end; i++) sum += (values[i] + shift) ** 2;
  return sum;
}

/**
 * Writes the products of the first `count` columns with `vector` to `out[offset + j·stride]`. It goes from
 * the last column to the first, so a step or trend only extends the running sums of its successor.
 */
export function crossProducts(
  columns: readonly SparseColumn[],
  count: number,
  vector: Float64Array,
  out: Float64Array,
  offset = 0,
  stride = 1,
): void {
  let weighted = 0;
  let plain = 0;
  let previous: SparseColumn | undefined;
  for (let j = count - 1; j >= 0; j--) {
    const column = columns[j];
    const { rows, values, start } = column;
    let i = column.end;
    if (previous?.values === values && previous.rows === rows && previous.end === i && previous.start >= start) {
      i = previous.start;
    } else {
      weighted = plain = 0;
    }
    while (--i >= start) {
      const entry = vector[rows[i]];
      weighted += values[i] * entry;
      plain += entry;
    }
    out[offset + j * stride] = weighted + column.shift * plain;
    previous = column;
  }
}
