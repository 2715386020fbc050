import { unfilledFloats, unfilledIntegers } from './unfilled';

/** A square matrix in compressed rows. Entries of a row may come in any order, and repeats add up. */
export interface SparseMatrix {
  size: number;
  /** Row i is the entries from `rowStart[i]` up to `rowStart[i + 1]`. */
  rowStart: Int32Array;
  columns: Int32Array;
  values: Float64Array;
}

export function multiplySparse(
  { size, rowStart, columns, values }: SparseMatrix,
  x: Float64Array,
  result: Float64Array,
): void {
  for (let row = 0, entry = 0; row < size; row++) {
    let sum = 0;
    for (const end = rowStart[row + 1]; entry < end; entry++) sum += values[entry] * x[columns[entry]];
    result[row] = sum;
  }
}

/** The rows of a triangular factor, without its diagonal, gathered one after another. */
class Triangle {
  readonly rowStart: Int32Array;
  columns: Int32Array;
  values: Float64Array;

  constructor(size: number, capacity: number) {
    this.rowStart = new Int32Array(size + 1);
    this.columns = unfilledIntegers(capacity);
    this.values = unfilledFloats(capacity);
  }

  reserve(entries: number): void {
    if (entries <= this.values.length) return;
    const [columns, values] = [unfilledIntegers(2 * entries), unfilledFloats(2 * entries)];
    columns.set(this.columns);
    values.set(this.values);
    [this.columns, this.values] = [columns, values];
  }
}

/** The diagonal stays the pivot unless it is this much smaller than the rest of its row, which keeps the fill low. */
const pivotThreshold = 0.001;
const negligiblePivot = 1e-13;
const mostEntries = 30_000_000;

/**
 * Sparse LU by rows with column pivoting (Saad's ILUTP). Entries no larger than `drop` are left out: at 0 the
 * factors are exact, and above it they are a preconditioner. Scale the matrix so that its diagonal is near 1.
 */
export class SparseLu {
  private readonly lower: Triangle;
  private readonly upper: Triangle;
  private readonly inversePivots: Float64Array;
  /** The column at each position, and the position of each column. */
  private readonly columnAt: Int32Array;
  private readonly positionOf: Int32Array;
  /** The row being eliminated, by position, and a bit for each position that it fills. */
  private readonly row: Float64Array;
  private readonly filled: Int32Array;
  private firstWord = 0;
  private lastWord = 0;

  private constructor(
    private readonly matrix: SparseMatrix,
    private readonly drop: number,
  ) {
    const { size, rowStart } = matrix;
    this.lower = new Triangle(size, 2 * rowStart[size]);
    this.upper = new Triangle(size, 2 * rowStart[size]);
    this.inversePivots = new Float64Array(size);
    this.columnAt = new Int32Array(size);
    for (let i = 0; i < size; i++) this.columnAt[i] = i;
    this.positionOf = this.columnAt.slice();
    this.row = new Float64Array(size);
    this.filled = new Int32Array((size >> 5) + 1);
  }

  /** Gives nothing if the matrix is singular, or the factors would not fit in memory. */
  static factorise(matrix: SparseMatrix, drop = 0): SparseLu | undefined {
    const factors = new SparseLu(matrix, drop);
    for (let i = 0; i < matrix.size; i++) {
      factors.scatter(i);
      factors.eliminate(i);
      if (!factors.gather(i)) return undefined;
      if (factors.lower.rowStart[i + 1] + factors.upper.rowStart[i + 1] > mostEntries) return undefined;
    }
    return factors;
  }

  private scatter(i: number): void {
    const { row, filled, positionOf } = this;
    const { rowStart, columns, values } = this.matrix;
    let [first, last] = [i, i];
    for (let entry = rowStart[i]; entry < rowStart[i + 1]; entry++) {
      const position = positionOf[columns[entry]];
      row[position] += values[entry];
      filled[position >> 5] |= 1 << position;
      if (position < first) first = position;
      if (position > last) last = position;
    }
    this.firstWord = first >> 5;
    this.lastWord = last >> 5;
  }

  /** Clears the row left of the diagonal, in ascending order, which gives its row of L. */
  private eliminate(i: number): void {
    const { row, filled, positionOf, lower, inversePivots, drop } = this;
    const { rowStart, columns, values } = this.upper;
    let count = lower.rowStart[i];
    let last = this.lastWord << 5;
    lower.reserve(count + i - (this.firstWord << 5));
    for (let word = this.firstWord; word <= i >> 5; word++) {
      const before = word < i >> 5 ? -1 : ~(-1 << i);
      for (let bits = filled[word] & before; bits !== 0; bits = filled[word] & before) {
        const lowest = bits & -bits;
        const k = (word << 5) + 31 - Math.clz32(lowest);
        const value = row[k];
        filled[word] ^= lowest;
        row[k] = 0;
        if (Math.abs(value) <= drop) continue;
        const multiplier = value * inversePivots[k];
        lower.columns[count] = k;
        lower.values[count++] = multiplier;
        for (let entry = rowStart[k], end = rowStart[k + 1]; entry < end; entry++) {
          const position = positionOf[columns[entry]];
          row[position] -= multiplier * values[entry];
          filled[position >> 5] |= 1 << position;
          if (position > last) last = position;
        }
      }
    }
    lower.rowStart[i + 1] = count;
    this.lastWord = last >> 5;
  }

  /** Moves what is left of the row into U, and chooses its pivot. */
  private gather(i: number): boolean {
    const { row, filled, upper, columnAt, positionOf, drop, lastWord } = this;
    let pivot = row[i];
    row[i] = 0;
    let count = upper.rowStart[i];
    upper.reserve(count + ((lastWord + 1) << 5) - i);
    const { columns, values } = upper;
    let largest = -1;
    for (let word = i >> 5; word <= lastWord; word++) {
      for (let bits = filled[word]; bits !== 0; bits &= bits - 1) {
        const position = (word << 5) + 31 - Math.clz32(bits & -bits);
        const value = row[position];
        row[position] = 0;
        if (Math.abs(value) <= drop) continue;
        if (largest < 0 || Math.abs(value) > Math.abs(values[largest])) largest = count;
        columns[count] = columnAt[position];
        values[count++] = value;
      }
      filled[word] = 0;
    }
    upper.rowStart[i + 1] = count;
    if (largest >= 0 && Math.abs(pivot) < pivotThreshold * Math.abs(values[largest])) {
      const [chosen, displaced] = [columns[largest], columnAt[i]];
      [pivot, values[largest], columns[largest]] = [values[largest], pivot, displaced];
      [columnAt[i], columnAt[positionOf[chosen]]] = [chosen, displaced];
      [positionOf[displaced], positionOf[chosen]] = [positionOf[chosen], i];
    }
    this.inversePivots[i] = 1 / pivot;
    return Math.abs(pivot) > negligiblePivot;
  }

  /** Solves L·U·x = b. For a shorter b it takes the leading block of the factors, and the rest of x is zero. */
  solve(b: Float64Array, x: Float64Array): void {
    const { row: y, inversePivots, columnAt } = this;
    const size = b.length;
    if (size < y.length) x.fill(0);
    let { rowStart, columns, values } = this.lower;
    for (let i = 0, entry = 0; i < size; i++) {
      let sum = b[i];
      for (const end = rowStart[i + 1]; entry < end; entry++) sum -= values[entry] * y[columns[entry]];
      y[i] = sum;
    }
    ({ rowStart, columns, values } = this.upper);
    for (let i = size - 1, entry = rowStart[size] - 1; i >= 0; i--) {
      let sum = y[i];
      for (const start = rowStart[i]; entry >= start; entry--) sum -= values[entry] * x[columns[entry]];
      x[columnAt[i]] = sum * inversePivots[i];
    }
  }
}
