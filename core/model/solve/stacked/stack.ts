import type { Span } from '../../../data/period';
import type { Kernel } from '../compile/writer';
import { diagnose, topMovers, type Failure, type Reason } from '../failure';
import { excess, isRoundingNoise, rowAddress, type SolverState } from '../state';
import type { System } from './system';
import type { Terminal } from './terminal';

/**
 * A system in all periods of a span, at the simulation's present values. Unknown number p·n + i is variable i in the
 * span's period p. Terms outside the span are data, unless a terminal rule ties them to its end.
 */
export class Stack {
  span: Span = { start: 0, end: 0 };
  /** The number of unknowns in the span. */
  size = 0;
  readonly gap: Float64Array;
  readonly step: Float64Array;
  /** Large variables are measured by their size. Rates and gaps, which may start from zero, are taken as they are. */
  readonly scale: Float64Array;
  /** Turns a gap into a share of its variable's scale. */
  readonly weight: Float64Array;
  /** The largest weighted gap, as `gapSize` last found it. */
  worst = 0;
  private readonly x: Float64Array;
  private readonly code: { gaps: Kernel; slopes: Kernel };
  private readonly periodSlopes: Float64Array;

  constructor(
    readonly state: SolverState,
    readonly system: System,
    readonly periods: number,
    readonly terminal?: Terminal,
  ) {
    const { heap } = state;
    this.code = heap.link(system.module);
    this.periodSlopes = heap.floats(system.entries.length);
    const vector = (): Float64Array => heap.floats(system.slots.length * periods);
    [this.gap, this.step, this.scale, this.weight, this.x] = [0, 0, 0, 0, 0].map(vector);
  }

  /** Gives whether every gap is finite. */
  begin(span: Span): boolean {
    const { gap, scale, weight, state } = this;
    const { slots, implicit } = this.system;
    this.span = span;
    this.size = slots.length * (span.end - span.start + 1);
    if (!this.evaluate()) return false;
    for (let row = span.start * state.width, k = 0; k < this.size; row += state.width) {
      for (let i = 0; i < slots.length; i++, k++) {
        const x = state.values[row + slots[i]];
        scale[k] = Math.max(Math.abs(x), implicit[i] ? 0 : Math.abs(x + gap[k]), 1);
        weight[k] = 1 / scale[k];
      }
    }
    this.weighImplicit();
    return true;
  }

  private evaluate(): boolean {
    const { state, span, gap } = this;
    this.terminal?.write(span.end);
    let check = 0;
    for (let t = span.start, at = gap.byteOffset; t <= span.end; t++, at += 8 * this.system.slots.length) {
      check += this.code.gaps(rowAddress(state, t), at);
    }
    return check === 0;
  }

  /** A period's slopes, in the order of the system's entries. One that is not finite counts as zero. */
  slopesAt(t: number, into = this.periodSlopes): Float64Array {
    if (this.code.slopes(rowAddress(this.state, t), into.byteOffset) === 0) return into;
    for (let e = 0; e < into.length; e++) if (!Number.isFinite(into[e])) into[e] = 0;
    return into;
  }

  /** An implicit equation's gap has no natural size, so it is weighted by its steepest slope within the period. */
  weighImplicit(): void {
    const { slots, implicit, hasImplicit, entries, rowStart } = this.system;
    for (let t = this.span.start, first = 0; hasImplicit && t <= this.span.end; t++, first += slots.length) {
      const slopes = this.slopesAt(t);
      for (let i = implicit.indexOf(1); i >= 0; i = implicit.indexOf(1, i + 1)) {
        let steepest = 0;
        for (let e = rowStart[i]; e < rowStart[i + 1]; e++) {
          const { index, offset } = entries[e];
          if (offset === 0) steepest = Math.max(steepest, Math.abs(slopes[e]) * this.scale[first + index]);
        }
        // With no slope at all, only a gap of exactly zero holds.
        this.weight[first + i] = 1 / (steepest || Math.abs(this.gap[first + i]) || 1);
      }
    }
  }

  gapSize(): number {
    const { gap, weight, size } = this;
    let sum = 0;
    let worst = 0;
    for (let k = 0; k < size; k++) {
      const square = (gap[k] * weight[k]) ** 2;
      sum += square;
      if (square > worst) worst = square;
    }
    this.worst = Math.sqrt(worst);
    return Math.sqrt(sum);
  }

  /** Makes the present values the point that steps start from. Gives whether any had outgrown its scale, now widened. */
  anchor(): boolean {
    let widened = false;
    const { x, scale, weight, size } = this;
    const { values, width } = this.state;
    const { slots } = this.system;
    for (let row = this.span.start * width, k = 0; k < size; row += width) {
      for (let i = 0; i < slots.length; i++, k++) {
        x[k] = values[row + slots[i]];
        if (Math.abs(x[k]) <= 100 * scale[k]) continue;
        weight[k] *= scale[k] / Math.abs(x[k]);
        scale[k] = Math.abs(x[k]);
        widened = true;
      }
    }
    return widened;
  }

  /** Evaluates at the anchor plus `length` times the step. Gives `gapSize`, or infinity where a gap is undefined. */
  move(length: number): number {
    const { x, step, size } = this;
    const { values, width } = this.state;
    const { slots } = this.system;
    for (let row = this.span.start * width, k = 0; k < size; row += width) {
      for (let i = 0; i < slots.length; i++, k++)
        values[row + slots[i]] = length === 0 ? x[k] : x[k] + length * step[k];
    }
    return this.evaluate() ? this.gapSize() : Infinity;
  }

  /** The step, as the largest share of a variable. What is lost in rounding does not count. */
  stepShare(): number {
    const { x, step, scale, size } = this;
    const { smallValue } = this.state.options;
    let worst = 0;
    for (let k = 0; k < size; k++) {
      const move = Math.abs(step[k]);
      const level = Math.max(Math.abs(x[k]), smallValue);
      if (move > worst * level && move > 1e-14 * scale[k]) worst = move / level;
    }
    return worst;
  }

  /** Whether every equation holds to the tolerance, or as closely as rounding allows. */
  holds(): boolean {
    const { state, size, gap, weight } = this;
    const { equations } = this.system;
    const certain = Math.max(state.options.tolerance * Math.min(state.options.smallValue, 1), 16 * Number.EPSILON);
    for (let k = 0; k < size; k++) {
      // A step is found for all unknowns together, so one near zero takes on the rounding of the largest.
      if (Math.abs(gap[k] * weight[k]) <= 16 * Number.EPSILON || Math.abs(this.gapAt(k)) <= certain) continue;
      if (this.excessAt(k) <= 1) continue;
      if (!isRoundingNoise(state, equations[k % equations.length], this.periodOf(k), this.gapAt(k))) return false;
    }
    return true;
  }

  undefinedValue(atFirstGuess: boolean): Failure {
    const t = this.periodOf(this.gap.findIndex((value) => !Number.isFinite(value)));
    return diagnose(this.state, this.system.equations, t, atFirstGuess);
  }

  /** Names the first period that does not hold, or else the one that is furthest off. */
  unconverged(reason: Reason): Failure {
    const names = this.system.equations.map(({ variable }) => variable);
    const excesses = this.gap
      .slice(0, this.size)
      .map((_, k) => (reason === 'runaway' ? Math.abs(this.step[k] / this.scale[k]) : this.excessAt(k)));
    const worst = excesses.reduce((most, value) => Math.max(most, value));
    const k = Math.max(
      0,
      excesses.findIndex((value) => value > 1 || value === worst),
    );
    return {
      type: 'unconverged',
      t: this.periodOf(k),
      reason,
      movers: topMovers(names, excesses.subarray(k - (k % names.length))),
    };
  }

  private periodOf(k: number): number {
    return this.span.start + Math.floor(k / this.system.slots.length);
  }

  /** The gap in the units of its variable. */
  private gapAt(k: number): number {
    return this.gap[k] * this.weight[k] * this.scale[k];
  }

  private excessAt(k: number): number {
    const { values, width, options } = this.state;
    const { slots } = this.system;
    const x = values[this.periodOf(k) * width + slots[k % slots.length]];
    return excess(x, x + this.gapAt(k), options);
  }
}
