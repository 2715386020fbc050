/** A dense matrix, stored row by row. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
}

export const zeros = (rows: number, columns: number): Matrix => ({
  rows,
  columns,
  values: new Float64Array(rows * columns),
});

export const copyOf = (a: Matrix): Matrix => ({ ...a, values: a.values.slice() });

/** A view: writing to it changes the matrix. */
export const rowOf = (a: Matrix, row: number): Float64Array =>
  a.values.subarray(row * a.columns, (row + 1) * a.columns);

export function matrixOf(rows: number, columns: number, entry: (row: number, column: number) => number): Matrix {
  const a = zeros(rows, columns);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) a.values[i * columns + j] = entry(i, j);
  return a;
}

export const entryOf = (a: Matrix, row: number, column: number): number => a.values[row * a.columns + column];

/** The rows of all the parts, one part after another. */
export function stacked(parts: readonly Matrix[]): Matrix {
  const whole = zeros(
    parts.reduce((rows, part) => rows + part.rows, 0),
    parts[0].columns,
  );
  let at = 0;
  for (const part of parts) {
    whole.values.set(part.values, at);
    at += part.values.length;
  }
  return whole;
}

export function transposed({ rows, columns, values }: Matrix): Matrix {
  const turned = new Float64Array(values.length);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) turned[j * rows + i] = values[i * columns + j];
  return { rows: columns, columns: rows, values: turned };
}

// The next two take four entries a step, since a step's own checks cost more than its arithmetic.

export function dot(a: Float64Array, b: Float64Array): number {
  const { length } = a;
  let sum = 0;
  let i = 0;
  for (; i < length - 3; i += 4) sum += a[i] * b[i] + a[i + 1] * b[i + 1] + (a[i + 2] * b[i + 2] + a[i + 3] * b[i + 3]);
  for (; i < length; i++) sum += a[i] * b[i];
  return sum;
}

/** The product of two runs of `length` entries. */
export function dotAt(a: Float64Array, atA: number, b: Float64Array, atB: number, length: number): number {
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < length; i += 2) {
    even += a[atA + i] * b[atB + i];
    odd += a[atA + i + 1] * b[atB + i + 1];
  }
  return i < length ? even + odd + a[atA + i] * b[atB + i] : even + odd;
}

/** target += weight · source */
export function addScaled(target: Float64Array, weight: number, source: Float64Array): void {
  const { length } = target;
  let i = 0;
  for (; i < length - 3; i += 4) {
    target[i] += weight * source[i];
    target[i + 1] += weight * source[i + 1];
    target[i + 2] += weight * source[i + 2];
    target[i + 3] += weight * source[i + 3];
  }
  for (; i < length; i++) target[i] += weight * source[i];
}

export function scale(target: Float64Array, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i] *= factor;
}

/**
 * Fills a tile of three rows by three columns of A·B', which keeps nine sums in registers.
 * At an edge the last row stands in for those that are missing.
 */
function fillTile(a: Matrix, b: Matrix, i: number, j: number, product: Float64Array): void {
  const { values: left, columns: length } = a;
  const { values: right, rows: width } = b;
  const i1 = Math.min(i + 1, a.rows - 1);
  const i2 = Math.min(i + 2, a.rows - 1);
  const j1 = Math.min(j + 1, width - 1);
  const j2 = Math.min(j + 2, width - 1);
  // prettier-ignore
  const a0 = i * length, a1 = i1 * length, a2 = i2 * length, b0 = j * length, b1 = j1 * length, b2 = j2 * length;
  // prettier-ignore
  let s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0, s20 = 0, s21 = 0, s22 = 0;
  for (let k = 0; k < length; k++) {
    const y0 = right[(b0 + k) | 0];
    const y1 = right[(b1 + k) | 0];
    const y2 = right[(b2 + k) | 0];
    let x = left[(a0 + k) | 0];
    s00 += x * y0;
    s01 += x * y1;
    s02 += x * y2;
    x = left[(a1 + k) | 0];
    s10 += x * y0;
    s11 += x * y1;
    s12 += x * y2;
    x = left[(a2 + k) | 0];
    s20 += x * y0;
    s21 += x * y1;
    s22 += x * y2;
  }
  product[i * width + j] = s00;
  product[i * width + j1] = s01;
  product[i * width + j2] = s02;
  product[i1 * width + j] = s10;
  product[i1 * width + j1] = s11;
  product[i1 * width + j2] = s12;
  product[i2 * width + j] = s20;
  product[i2 * width + j1] = s21;
  product[i2 * width + j2] = s22;
}

/** A·B': the dot product of each row of A with each row of B. */
export function timesTransposed(a: Matrix, b: Matrix): Matrix {
  const product = zeros(a.rows, b.rows);
  for (let i = 0; i < a.rows; i += 3) for (let j = 0; j < b.rows; j += 3) fillTile(a, b, i, j, product.values);
  return product;
}

export const times = (a: Matrix, b: Matrix): Matrix => timesTransposed(a, transposed(b));

/** A·A', in half the work. */
export const gram = (a: Matrix): Matrix => gramInto(zeros(a.rows, a.rows), a);

export function gramInto(product: Matrix, a: Matrix): Matrix {
  const size = a.rows;
  const { values } = product;
  for (let i = 0; i < size; i += 3) for (let j = 0; j <= i; j += 3) fillTile(a, a, i, j, values);
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) values[j * size + i] = values[i * size + j];
  return product;
}

export function timesVector(a: Matrix, vector: Float64Array): Float64Array {
  return timesTransposed(a, { rows: 1, columns: vector.length, values: vector }).values;
}
