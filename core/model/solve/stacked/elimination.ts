import type { Span } from '../../../data/period';
import { endOf } from '../../../numeric/wasm/heap';
import { SquareMatrix } from '../../../numeric/wasm/square-matrix';
import { planOf, type Plan } from './elimination-plan';
import type { KeptFactors } from './kept-factors';
import type { Stack } from './stack';
import type { TimeStructure } from './system';

/** A terminal rule can leave the last period singular on its own, though the whole is not. This keeps it regular. */
const softening = 1 - 1e-9;

/**
 * Factorises a stack's Jacobian by eliminating its periods from the last backwards. That leaves for each period
 * a rule: what it expects of later periods, as a linear function of its own and earlier values. The factors of a span
 * therefore serve from any of its periods on. Within a period only the border is dense; the rest is substitution.
 */
export class Elimination {
  /** The periods that the factors cover. */
  span: Span = { start: 0, end: -1 };
  readonly plan: Plan;
  readonly structure: TimeStructure;
  readonly count: number;
  /** For each period: its slopes, its rule (a row of leads for each lag), and minus the inverse of its border. */
  readonly slopes: Float64Array;
  readonly rules: Float64Array;
  readonly inverses: Float64Array;
  /** A row for each variable and each lag, with the slopes in it of the border's equations and of the leads. */
  private readonly working: Float64Array;
  readonly square: SquareMatrix;
  private readonly tables: Record<'lagRows' | 'substitutions', Int32Array>;
  private readonly vectors: Record<'weight' | 'scale' | 'multipliers' | 'zeros', Float64Array>;

  constructor(readonly stack: Stack) {
    const { state, system, periods } = stack;
    const { heap } = state;
    const plan = (this.plan = planOf(system));
    const { border, lags } = (this.structure = system.structure());
    const count = (this.count = system.slots.length);
    this.square = new SquareMatrix(heap, border.length);
    this.slopes = heap.floats(periods * system.entries.length, { unfilled: true });
    this.rules = heap.floats(periods * lags.length * plan.leadLanes, { unfilled: true });
    this.inverses = heap.floats(periods * this.square.values.length, { unfilled: true });
    this.working = heap.floats((count + lags.length) * (plan.borderLanes + plan.leadLanes));
    this.tables = { lagRows: heap.integers(plan.lagRows), substitutions: heap.integers(plan.substitutions) };
    this.vectors = {
      weight: this.square.vector(),
      scale: this.square.vector(),
      multipliers: heap.floats(border.length * plan.leadLanes),
      zeros: heap.floats(border.length * plan.borderLanes + plan.leadLanes),
    };
  }

  /** At the stack's present values and span. Gives the smallest scaled pivot; at 0 there are no factors. */
  factorise(kept?: KeptFactors): number {
    const span = (this.span = this.stack.span);
    const { slopes, rules, inverses } = this;
    const keeper = kept?.for(this.stack.system, span, slopes.byteLength + rules.byteLength + inverses.byteLength);
    this.writeTerminalRule();
    let smallest = Infinity;
    for (let t = span.end; t >= span.start && smallest > 0; t--) {
      const inputs = [...this.differentiate(t), ...(t === span.end ? [this.viewOf(rules, t)] : [])];
      const outputs = [this.viewOf(inverses, t), ...(t > span.start ? [this.viewOf(rules, t - 1)] : [])];
      const pivot = keeper ? keeper.period(t, inputs, outputs, () => this.eliminate(t)) : this.eliminate(t);
      smallest = Math.min(smallest, pivot);
    }
    return smallest;
  }

  private viewOf(array: Float64Array, t: number): Float64Array {
    const length = array.length / this.stack.periods;
    return array.subarray((t - this.span.start) * length, (t - this.span.start + 1) * length);
  }

  /** Writes and gives period t's slopes, and the weights and scales of its border. */
  private differentiate(t: number): Float64Array[] {
    const { stack } = this;
    const { border } = this.structure;
    const { weight, scale } = this.vectors;
    for (let i = 0, first = (t - this.span.start) * this.count; i < border.length; i++) {
      weight[i] = stack.weight[first + border[i]];
      scale[i] = stack.scale[first + border[i]];
    }
    return [stack.slopesAt(t, this.viewOf(this.slopes, t)), weight, scale];
  }

  /** The address of period t's part of an array that has one for each period. */
  partOf(array: Float64Array, t: number): number {
    return array.byteOffset + (array.byteLength / this.stack.periods) * (t - this.span.start);
  }

  private writeTerminalRule(): void {
    const { terminal, system } = this.stack;
    const { leads, lags } = this.structure;
    const rule = this.viewOf(this.rules, this.span.end);
    this.stack.state.heap.clear(rule);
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
    const { rowStart } = stack.system;
    const { lagRows } = this.tables;
    const lanes = plan.borderLanes + plan.leadLanes;
    const slopes = this.viewOf(this.slopes, t);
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

    stack.state.heap.clear(working);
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
    const { weight, scale } = this.vectors;
    const lanes = stride + this.plan.leadLanes;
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
