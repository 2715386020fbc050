import { isDamped } from '../equation';
import type { Kernel } from './compile/writer';
import { diagnose, topMovers, type Failure } from './failure';
import type { Block } from './program';
import { excess, isRoundingNoise, rowAddress, type SolverState } from './state';

/** Sweeps without a new smallest change after which the changes may be rounding noise. */
const patience = 10;
/** Changes that have grown this much have diverged, whatever function then fails. */
const runaway = 1e12;
/** Once within the tolerance, it may go on for so many sweeps, while each `patience` of them leaves less than this share. */
const refining = { sweeps: 2000, share: 0.99 };

/** The share of its new value that an equation takes, with and without the flag DAMP. */
interface Damping {
  flagged: number;
  others: number;
}

/** Sweeps a block in the order of the file until its variables settle. */
export class GaussSeidel {
  private readonly code: { prepare: Kernel; sweep: Kernel };
  private readonly work: Float64Array;
  /** The tested ones among its variables; all of them if it has none. */
  private readonly tested: Int32Array;
  /** By slot, the values one sweep ago, and up to `patience` sweeps ago. */
  private readonly last: Float64Array;
  private readonly earlier: Float64Array;

  constructor(
    private readonly state: SolverState,
    private readonly block: Block,
  ) {
    const { module, workSize } = block.gaussSeidel();
    this.code = state.heap.link(module);
    this.work = state.heap.floats(workSize);
    const tested = block.slots.filter((slot) => state.tested[slot]);
    this.tested = tested.length > 0 ? tested : block.slots;
    [this.last, this.earlier] = [0, 0].map(() => new Float64Array(state.model.endogenous.length));
  }

  solve(t: number, damping: Damping): Failure | undefined {
    const { state, block, tested, last, earlier, work } = this;
    const { values, options } = state;
    const [row, address] = [t * state.width, rowAddress(state, t)];
    work.set([damping.flagged, damping.others]);
    this.code.prepare(address, work.byteOffset);
    for (const slot of tested) earlier[slot] = values[row + slot];

    let [smallest, smallestAt, firstChange, lastDrift] = [Infinity, 0, 0, Infinity];
    for (let iteration = 0; iteration < options.maxIterations + (smallest <= 1 ? refining.sweeps : 0); iteration++) {
      for (const slot of block.slots) last[slot] = values[row + slot];
      state.iterations++;
      if (this.code.sweep(address, work.byteOffset) !== 0) return this.undefinedValue(t, damping, iteration === 0);
      state.observe?.();
      const worst = this.worstSince(last, row);
      // Some variables can stand still for a sweep or two while a change is on its way to them.
      const isPrecise = worst <= 1 && worst * options.tolerance <= state.precision;
      if (isPrecise && (tested.length === block.slots.length || iteration >= patience)) return undefined;
      let change = 0;
      for (const slot of tested) change = Math.max(change, Math.abs(values[row + slot] - last[slot]));
      if (iteration < patience) firstChange = Math.max(firstChange, change);
      else if (change > runaway * firstChange) return this.unconverged(t, 'diverged');
      if (worst < smallest) [smallest, smallestAt] = [worst, iteration];
      if (iteration % patience < patience - 1) continue;

      // Moves that are small but all go one way add up, as when a price runs away.
      const drift = this.worstSince(earlier, row);
      const share = drift / lastDrift;
      if (drift <= 3 * worst || drift * options.tolerance <= 1e-13) {
        if (iteration - smallestAt >= patience && this.onlyNoise(t)) return undefined;
      } else if (worst <= 1 && share > refining.share && iteration >= options.maxIterations - 1) {
        return drift <= 1 - share || this.onlyNoise(t, 0) ? undefined : this.unconverged(t, 'iterations', earlier);
      }
      lastDrift = drift;
      for (const slot of tested) earlier[slot] = values[row + slot];
    }
    return this.worstSince(last, row) <= 1 ? undefined : this.unconverged(t, 'iterations');
  }

  private worstSince(before: Float64Array, row: number): number {
    const { values, options } = this.state;
    let worst = 0;
    for (const slot of this.tested) worst = Math.max(worst, excess(before[slot], values[row + slot], options));
    return worst;
  }

  /** Whether every move is within so many tolerances, or is rounding noise. */
  private onlyNoise(t: number, tolerances = 1): boolean {
    const { state, block, last } = this;
    return block.equations.every((equation, i) => {
      const [old, next] = [last[block.slots[i]], state.values[t * state.width + block.slots[i]]];
      if (!this.tested.includes(block.slots[i]) || excess(old, next, state.options) <= tolerances) return true;
      return isRoundingNoise(state, equation, t, tolerances > 0 ? next - old : 1e3 * (next - old));
    });
  }

  private unconverged(t: number, reason: 'iterations' | 'diverged', since = this.last): Failure {
    const { values, width, model, options } = this.state;
    const names = Array.from(this.tested, (slot) => model.variables[slot]);
    const excesses = Array.from(this.tested, (slot) => excess(since[slot], values[t * width + slot], options));
    return { type: 'unconverged', t, reason, movers: topMovers(names, excesses) };
  }

  /** Repeats the last sweep slowly. */
  private undefinedValue(t: number, damping: Damping, atFirstGuess: boolean): Failure {
    const { values, width, model } = this.state;
    for (const slot of this.block.slots) values[t * width + slot] = this.last[slot];
    return diagnose(this.state, this.block.inFileOrder, t, atFirstGuess, (equation, value) => {
      const at = t * width + (model.slots.get(equation.variable) ?? NaN);
      const share = isDamped(equation) ? damping.flagged : damping.others;
      values[at] = share * value + (1 - share) * values[at];
    });
  }
}
