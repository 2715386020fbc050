import type { Span } from '../../../data/period';
import { endOf } from '../../../numeric/wasm/heap';
import { SquareMatrix } from '../../../numeric/wasm/square-matrix';
import { planOf, type Plan, type RowTable } from './elimination-plan';
import type { Stack } from './stack';
import type { TimeStructure } from './system';

/** A terminal rule can leave the last period singular on its own, though the whole is not. This keeps it regular. */
const softening = 1 - 1e-9;

/**
 * Solves slopes·x + b = 0 for a stack, by eliminating its periods from the last backwards. That leaves for each period
 * a rule: what it expects of later periods, as a linear function of its own and earlier values. The factors of a span
 * therefore serve from any of its periods on. Within a period only the border is dense; the rest is substitution.
 */
export class Elimination {
  /** The periods that the factors cover. */
  span: Span = { start: 0, end: -1 };
  private readonly plan: Plan;
  private readonly structure: TimeStructure;
  private readonly count: number;
  /** For each period: its slopes, its rule (a row of leads for each lag), and minus the inverse of its border. */
  private readonly slopes: Float64Array;
  private readonly rules: Float64Array;
  private readonly inverses: Float64Array;
  /** For each period, what it expects on account of the b of later ones. */
  private readonly news: Float64Array;
  /** Rows of values, with room for lags before and leads after: the solution, and one period without a past. */
  private readonly path: Float64Array;
  private readonly alone: Float64Array;
  /** A row for each variable and each lag, with the slopes in it of the border's equations and of the leads. */
  private readonly working: Float64Array;
  private readonly square: SquareMatrix;
  private readonly tables: Record<'lagOffsets' | 'lagRows' | 'substitutions', Int32Array>;
  private readonly recursiveRows: Int32Array[];
  private readonly borderRows: Int32Array[];
  private readonly vectors: Record<'expected' | 'residual' | 'border' | 'multipliers' | 'zeros', Float64Array>;
  private readonly before: number;

  constructor(private readonly stack: Stack) {
    const { state, system, periods } = stack;
    const { heap, model } = state;
    const plan = (this.plan = planOf(system));
    const { border, lags } = (this.structure = system.structure());
    const count = (this.count = system.slots.length);
    this.before = Math.max(model.maxLag, 2);
    this.square = new SquareMatrix(heap, border.length);
    this.slopes = heap.floats(periods * system.entries.length, { unfilled: true });
    this.rules = heap.floats(periods * lags.length * plan.leadLanes, { unfilled: true });
    this.inverses = heap.floats(periods * this.square.values.length, { unfilled: true });
    this.news = heap.floats(periods * plan.leadLanes);
    [this.path, this.alone] = [periods, 1].map((rows) => heap.floats((this.before + rows + model.maxLead) * count));
    this.working = heap.floats((count + lags.length) * (plan.borderLanes + plan.leadLanes));
    const placed = (table: RowTable): Int32Array => {
      const { byteOffset } = heap.integers(table.entries);
      return heap.integers(table.rows.map((value, i) => (i % 4 < 2 ? value : byteOffset + value)));
    };
    this.recursiveRows = plan.recursiveRows.map(placed);
    this.borderRows = plan.borderRows.map(placed);
    const [lagOffsets, lagRows, substitutions] = [plan.lagOffsets, plan.lagRows, plan.substitutions].map((table) =>
      heap.integers(table),
    );
    this.tables = { lagOffsets, lagRows, substitutions };
    this.vectors = {
      expected: heap.floats(plan.leadLanes),
      residual: this.square.vector(),
      border: this.square.vector(),
      multipliers: heap.floats(border.length * plan.leadLanes),
      zeros: heap.floats(border.length * plan.borderLanes + plan.leadLanes),
    };
  }

  /** At the stack's present values and span. Gives the smallest scaled pivot; at 0 there are no factors. */
  factorise(): number {
    const span = (this.span = this.stack.span);
    this.writeTerminalRule();
    let smallest = Infinity;
    for (let t = span.end; t >= span.start && smallest > 0; t--) smallest = Math.min(smallest, this.eliminate(t));
    return smallest;
  }

  /** The solution in the periods `from` to the end, where `b` begins at `from` too. It is valid until the next. */
  solve(b: Float64Array, from: number): Float64Array {
    const { end } = this.span;
    let known = (end - from + 1) * this.count - 1;
    while (known > 0 && b[known] === 0) known--;
    const x = this.begin(from);
    this.anticipate(b, from, from, from + Math.floor(known / this.count));
    for (let t = from; t <= end; t++) this.advance(b, from, t);
    return x;
  }

  /** Starts a solution in which the periods before `from` do not move. Gives the array that `advance` fills. */
  begin(from: number): Float64Array {
    const first = (from - this.span.start) * this.count;
    this.clear(this.path.subarray(first, first + this.before * this.count));
    this.clear(this.news);
    return this.path.subarray(
      first + this.before * this.count,
      (this.before + this.span.end - this.span.start + 1) * this.count,
    );
  }

  /** Lets the periods from `t` on expect what b does up to the period `last`. */
  anticipate(b: Float64Array, from: number, t: number, last: number): void {
    const { news, alone, count, plan } = this;
    const { leads } = this.structure;
    const { expected } = this.vectors;
    const row = this.before * count;
    for (let period = last; period > t && leads.length > 0; period--) {
      this.solvePeriod(period, b.byteOffset + 8 * (period - from) * count, alone, row, false);
      this.expect(period, alone.byteOffset + 8 * row, false);
      const at = (period - 1 - this.span.start) * plan.leadLanes;
      for (let i = 0; i < leads.length; i++)
        news[at + i] = leads[i].offset === 1 ? alone[row + leads[i].index] : expected[i - 1];
    }
  }

  /** Solves period t by its rule, given the earlier ones. */
  advance(b: Float64Array, from: number, t: number): void {
    const row = (this.before + t - this.span.start) * this.count;
    this.solvePeriod(t, b.byteOffset + 8 * (t - from) * this.count, this.path, row, true);
  }

  private clear(array: Float64Array): void {
    this.stack.state.heap.vectors.clear(array.byteOffset, array.byteLength);
  }

  /** The address of period t's part of an array that has one for each period. */
  private partOf(array: Float64Array, t: number): number {
    return array.byteOffset + (array.byteLength / this.stack.periods) * (t - this.span.start);
  }

  /** Writes the leads that period t expects, given the values at the address `row`. */
  private expect(t: number, row: number, withLags: boolean): void {
    const { lagOffsets } = this.tables;
    const { expected } = this.vectors;
    this.stack.state.heap.vectors.combine(
      expected.byteOffset,
      endOf(expected),
      expected.byteLength,
      this.partOf(this.news, t),
      row,
      0,
      lagOffsets.byteOffset,
      lagOffsets.byteOffset + 4 * (withLags ? lagOffsets.length : this.plan.nearLags),
      this.partOf(this.rules, t),
      expected.byteLength,
    );
  }

  /** Substitutes with the border at zero, finds the border from what its equations then miss, and substitutes again. */
  private solvePeriod(t: number, b: number, x: Float64Array, row: number, withLags: boolean): void {
    const { sparseRows } = this.stack.state.heap.vectors;
    const { border, leads } = this.structure;
    const { expected, residual, border: found } = this.vectors;
    const recursiveRows = this.recursiveRows[withLags ? 0 : 1];
    const borderRows = this.borderRows[withLags ? 0 : 1];
    const slopes = this.partOf(this.slopes, t);
    const address = x.byteOffset + 8 * row;
    for (let i = 0; i < border.length; i++) x[row + border[i]] = 0;
    sparseRows(recursiveRows.byteOffset, endOf(recursiveRows), slopes, b, address, address);
    if (border.length === 0) return;
    this.expect(t, address, withLags);
    for (let i = 0; i < leads.length; i++) x[row + leads[i].offset * this.count + leads[i].index] = expected[i];
    sparseRows(borderRows.byteOffset, endOf(borderRows), slopes, b, address, residual.byteOffset);
    this.square.combineRows(residual, found, this.partOf(this.inverses, t));
    for (let i = 0; i < border.length; i++) x[row + border[i]] = found[i];
    sparseRows(recursiveRows.byteOffset, endOf(recursiveRows), slopes, b, address, address);
  }

  private writeTerminalRule(): void {
    const { terminal, system } = this.stack;
    const { leads, lags } = this.structure;
    const size = lags.length * this.plan.leadLanes;
    const last = this.span.end - this.span.start;
    const rule = this.rules.subarray(last * size, (last + 1) * size);
    this.clear(rule);
    leads.forEach(({ index, offset }, lead) =>
      terminal?.slopes(system.slots[index], this.span.end, offset).forEach((slope, back) => {
        if (slope === 0) return;
        const lag = lags.findIndex((term) => term.index === index && term.offset === -1 - back);
        rule[lag * this.plan.leadLanes + lead] = slope * softening;
      }),
    );
  }

  /** From period t's rule to that of the period before. Gives the smallest pivot of its border. */
  private eliminate(t: number): number {
    const { working, count, square } = this;
    const { vectors } = this.stack.state.heap;
    const { substitutions } = this.tables;
    const { multipliers, zeros } = this.vectors;
    const [borderBytes, leadBytes] = [8 * this.plan.borderLanes, 8 * this.plan.leadLanes];
    const rowBytes = borderBytes + leadBytes;
    this.writeWorkingMatrix(t);
    vectors.addRows(
      substitutions.byteOffset,
      endOf(substitutions),
      this.partOf(this.slopes, t),
      working.byteOffset,
      rowBytes,
    );
    const smallest = this.invertBorder(t);
    if (t === this.span.start) return smallest;

    const [offsets, offsetsEnd] = [square.offsets.byteOffset, endOf(square.offsets)];
    const [inverse, onBorder] = [square.values.byteOffset, working.byteOffset + borderBytes];
    vectors.combine(
      multipliers.byteOffset,
      endOf(multipliers),
      leadBytes,
      zeros.byteOffset,
      inverse,
      borderBytes,
      offsets,
      offsetsEnd,
      onBorder,
      rowBytes,
    );
    const [rule, ruleEnd, onLags] = [
      this.partOf(this.rules, t - 1),
      this.partOf(this.rules, t),
      working.byteOffset + count * rowBytes,
    ];
    vectors.combine(
      rule,
      ruleEnd,
      leadBytes,
      onLags + borderBytes,
      onLags,
      rowBytes,
      offsets,
      offsetsEnd,
      multipliers.byteOffset,
      leadBytes,
    );
    return smallest;
  }

  /** The border's equations, and the leads of the period before, as functions of period t's variables and lags. */
  private writeWorkingMatrix(t: number): void {
    const { working, plan, stack } = this;
    const { border, leads } = this.structure;
    const { rowStart, entries } = stack.system;
    const { lagRows } = this.tables;
    const lanes = plan.borderLanes + plan.leadLanes;
    const first = (t - this.span.start) * entries.length;
    const slopes = stack.slopesAt(t, this.slopes.subarray(first, first + entries.length));
    const rule = this.partOf(this.rules, t);
    const addExpected = (lane: number, lead: number, factor: number): void =>
      stack.state.heap.vectors.scatter(
        working.byteOffset + 8 * lane,
        lagRows.byteOffset,
        endOf(lagRows),
        rule + 8 * lead,
        8 * plan.leadLanes,
        factor,
      );

    this.clear(working);
    for (let lane = 0; lane < border.length; lane++) {
      for (let e = rowStart[border[lane]]; e < rowStart[border[lane] + 1]; e++) {
        if (plan.entryLeads[e] < 0) working[plan.entryRows[e] * lanes + lane] += slopes[e];
        else addExpected(lane, plan.entryLeads[e], slopes[e]);
      }
    }
    for (let i = 0; i < leads.length; i++) {
      if (leads[i].offset === 1) working[plan.rowOf[leads[i].index] * lanes + plan.borderLanes + i] = 1;
      else addExpected(plan.borderLanes + i, i - 1, 1);
    }
  }

  /** The pivots are chosen on the scaled matrix. */
  private invertBorder(t: number): number {
    const { working, square, stack } = this;
    const { values, size, stride } = square;
    const { border } = this.structure;
    const { residual: weight, border: scale } = this.vectors;
    const lanes = stride + this.plan.leadLanes;
    for (let i = 0, first = (t - this.span.start) * this.count; i < size; i++) {
      weight[i] = stack.weight[first + border[i]];
      scale[i] = stack.scale[first + border[i]];
    }
    for (let j = 0; j < size; j++) {
      for (let i = 0; i < size; i++) values[j * stride + i] = -working[j * lanes + i] * scale[j] * weight[i];
    }
    const smallest = square.invert();
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) values[i * stride + j] *= weight[i] * scale[j];
    }
    stack.state.heap.vectors.copy(this.partOf(this.inverses, t), values.byteOffset, values.byteLength);
    return smallest;
  }
}
