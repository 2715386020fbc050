import { endOf, type Heap } from './heap';
import { padded } from './vectors';

/** A small dense matrix for hot loops, where ml-matrix would allocate at every step. Its vectors lie in its heap. */
export class SquareMatrix {
  /** The distance between rows, and the length of a vector. */
  readonly stride: number;
  readonly values: Float64Array;
  /** Where each entry of a vector lies, in bytes. */
  readonly offsets: Int32Array;
  private readonly zeros: Float64Array;
  private readonly column: Float64Array;
  private readonly swapped: Int32Array;

  constructor(
    private readonly heap: Heap,
    readonly size: number,
  ) {
    this.stride = padded(size);
    this.values = heap.floats(size * this.stride);
    this.offsets = heap.integers(Array.from({ length: size }, (_, i) => 8 * i));
    this.zeros = this.vector();
    this.column = this.vector();
    this.swapped = new Int32Array(size);
  }

  vector(): Float64Array {
    return this.heap.floats(this.stride);
  }

  /** result = Σ weights[i]·row i, of this matrix or of a copy of its values at `address`. */
  combineRows(weights: Float64Array, result: Float64Array, address = this.values.byteOffset): void {
    const { offsets, zeros } = this;
    const [target, bytes] = [result.byteOffset, 8 * this.stride];
    this.heap.vectors.combine(
      target,
      target + bytes,
      bytes,
      zeros.byteOffset,
      weights.byteOffset,
      0,
      offsets.byteOffset,
      endOf(offsets),
      address,
      bytes,
    );
  }

  /** Adds column·rowᵀ, where the row is given by its address. */
  addOuter(column: Float64Array, row: number): void {
    const from = column.byteOffset;
    this.heap.vectors.addOuter(this.values.byteOffset, 8 * this.stride, from, from + 8 * this.size, row);
  }

  /** Gauss-Jordan elimination with row pivoting. Gives the smallest pivot; at 0 the matrix is left spoilt. */
  invert(): number {
    const { values, size, stride, column, swapped } = this;
    let smallest = Infinity;
    for (let k = 0, row = 0; k < size; k++, row += stride) {
      let best = k;
      for (let i = k + 1; i < size; i++) {
        if (Math.abs(values[i * stride + k]) > Math.abs(values[best * stride + k])) best = i;
      }
      const pivot = values[best * stride + k];
      if (!(Math.abs(pivot) > 0 && Math.abs(pivot) < Infinity)) return 0;
      smallest = Math.min(smallest, Math.abs(pivot));
      swapped[k] = best;
      values[best * stride + k] = 1;
      for (let j = 0, other = best * stride, factor = 1 / pivot; j < size; j++) {
        const value = values[other + j] * factor;
        values[other + j] = values[row + j];
        values[row + j] = value;
      }
      for (let i = 0; i < size; i++) {
        column[i] = i === k ? 0 : -values[i * stride + k];
        if (i !== k) values[i * stride + k] = 0;
      }
      this.addOuter(column, values.byteOffset + 8 * row);
    }
    for (let k = size - 1; k >= 0; k--) {
      for (let row = 0; swapped[k] !== k && row < size * stride; row += stride) {
        const value = values[row + k];
        values[row + k] = values[row + swapped[k]];
        values[row + swapped[k]] = value;
      }
    }
    return smallest;
  }
}
