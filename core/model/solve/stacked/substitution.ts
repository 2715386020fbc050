import { endOf, type Heap } from '../../../numeric/wasm/heap';
import { Elimination } from './elimination';
import type { RowTable } from './elimination-plan';
import type { Stack } from './stack';

/** Solves slopes·x + b = 0 on a stack's factors: news of b goes backwards in time, and then the rules run forwards. */
export class Substitution {
  readonly factors: Elimination;
  private readonly heap: Heap;
  /** For each period, what it expects on account of the b of later ones. */
  private readonly news: Float64Array;
  /** Rows of values, with room for lags before and leads after: the solution, and one period without a past. */
  private readonly path: Float64Array;
  private readonly alone: Float64Array;
  /** The rows of that room before. */
  private readonly before: number;
  private readonly lagOffsets: Int32Array;
  private readonly recursiveRows: Int32Array[];
  private readonly borderRows: Int32Array[];
  private readonly vectors: Record<'expected' | 'residual' | 'border', Float64Array>;

  constructor(stack: Stack) {
    const { heap, model } = stack.state;
    const { plan, count, square } = (this.factors = new Elimination(stack));
    this.heap = heap;
    this.before = Math.max(model.maxLag, 2);
    this.news = heap.floats(stack.periods * plan.leadLanes);
    [this.path, this.alone] = [stack.periods, 1].map((rows) =>
      heap.floats((this.before + rows + model.maxLead) * count),
    );
    const placed = (table: RowTable): Int32Array => {
      const { byteOffset } = heap.integers(table.entries);
      return heap.integers(table.rows.map((value, i) => (i % 4 < 2 ? value : byteOffset + value)));
    };
    this.lagOffsets = heap.integers(plan.lagOffsets);
    this.recursiveRows = plan.recursiveRows.map(placed);
    this.borderRows = plan.borderRows.map(placed);
    this.vectors = { expected: heap.floats(plan.leadLanes), residual: square.vector(), border: square.vector() };
  }

  /** The solution in the periods `from` to the end, where `b` begins at `from` too. It is valid until the next. */
  solve(b: Float64Array, from: number): Float64Array {
    const { end } = this.factors.span;
    let known = (end - from + 1) * this.factors.count - 1;
    while (known > 0 && b[known] === 0) known--;
    const x = this.begin(from);
    this.anticipate(b, from, from, from + Math.floor(known / this.factors.count));
    for (let t = from; t <= end; t++) this.advance(b, from, t);
    return x;
  }

  /** Starts a solution in which the periods before `from` do not move. Gives the array that `advance` fills. */
  begin(from: number): Float64Array {
    const first = (from - this.factors.span.start) * this.factors.count;
    this.heap.clear(this.path.subarray(first, first + this.before * this.factors.count));
    this.heap.clear(this.news);
    return this.path.subarray(
      first + this.before * this.factors.count,
      (this.before + this.factors.span.end - this.factors.span.start + 1) * this.factors.count,
    );
  }

  /** Lets the periods from `t` on expect what b does up to the period `last`. */
  anticipate(b: Float64Array, from: number, t: number, last: number): void {
    const { news, alone } = this;
    const { count, plan } = this.factors;
    const { leads } = this.factors.structure;
    const { expected } = this.vectors;
    const row = this.before * count;
    for (let period = last; period > t && leads.length > 0; period--) {
      this.solvePeriod(period, b.byteOffset + 8 * (period - from) * count, alone, row, false);
      this.expect(period, alone.byteOffset + 8 * row, false);
      const at = (period - 1 - this.factors.span.start) * plan.leadLanes;
      for (let i = 0; i < leads.length; i++)
        news[at + i] = leads[i].offset === 1 ? alone[row + leads[i].index] : expected[i - 1];
    }
  }

  /** Solves period t by its rule, given the earlier ones. */
  advance(b: Float64Array, from: number, t: number): void {
    const row = (this.before + t - this.factors.span.start) * this.factors.count;
    this.solvePeriod(t, b.byteOffset + 8 * (t - from) * this.factors.count, this.path, row, true);
  }

  /** Writes the leads that period t expects, given the values at the address `row`. */
  private expect(t: number, row: number, withLags: boolean): void {
    const { lagOffsets } = this;
    const { expected } = this.vectors;
    this.heap.vectors.combine(
      expected.byteOffset,
      endOf(expected),
      expected.byteLength,
      this.factors.partOf(this.news, t),
      row,
      0,
      lagOffsets.byteOffset,
      lagOffsets.byteOffset + 4 * (withLags ? lagOffsets.length : this.factors.plan.nearLags),
      this.factors.partOf(this.factors.rules, t),
      expected.byteLength,
    );
  }

  /** Substitutes with the border at zero, finds the border from what its equations then miss, and substitutes again. */
  private solvePeriod(t: number, b: number, x: Float64Array, row: number, withLags: boolean): void {
    const { sparseRows } = this.heap.vectors;
    const { border, leads } = this.factors.structure;
    const { expected, residual, border: found } = this.vectors;
    const recursiveRows = this.recursiveRows[withLags ? 0 : 1];
    const borderRows = this.borderRows[withLags ? 0 : 1];
    const slopes = this.factors.partOf(this.factors.slopes, t);
    const address = x.byteOffset + 8 * row;
    for (let i = 0; i < border.length; i++) x[row + border[i]] = 0;
    sparseRows(recursiveRows.byteOffset, endOf(recursiveRows), slopes, b, address, address);
    if (border.length === 0) return;
    this.expect(t, address, withLags);
    for (let i = 0; i < leads.length; i++) x[row + leads[i].offset * this.factors.count + leads[i].index] = expected[i];
    sparseRows(borderRows.byteOffset, endOf(borderRows), slopes, b, address, residual.byteOffset);
    this.factors.square.combineRows(residual, found, this.factors.partOf(this.factors.inverses, t));
    for (let i = 0; i < border.length; i++) x[row + border[i]] = found[i];
    sparseRows(recursiveRows.byteOffset, endOf(recursiveRows), slopes, b, address, address);
  }
}
