import type { Timeline } from '../../data/period';
import type { Read } from '../../expression/evaluate';
import type { Model, ModelEquation } from '../model';
import type { SolverOptions } from './options';

/** What the methods of one simulation share. */
export interface SolverState {
  model: Model;
  timeline: Timeline;
  options: SolverOptions;
  /** A row for each period, `width` long, with each variable at its slot. */
  values: Float64Array;
  width: number;
  /** By slot, 1 for the variables that are tested for convergence. */
  tested: Uint8Array;
  /** Iterations so far, over all blocks and periods. */
  iterations: number;
  /** Called after each iteration, while it is set. */
  observe?: () => void;
}

export const readerAt =
  ({ model, values, width }: SolverState, t: number): Read =>
  (name, offset) =>
    values[(t + offset) * width + (model.slots.get(name) ?? NaN)] ?? NaN;

/** How many tolerances a value has moved; at most 1 is converged. NaN gives Infinity, so it fails every test. */
export function excess(before: number, after: number, { tolerance, smallValue }: SolverOptions): number {
  if (before === after) return 0;
  const ratio = Math.abs(after - before) / (tolerance * Math.max(Math.abs(after), smallValue));
  return ratio >= 0 ? ratio : Infinity;
}

/** Whether a gap in an equation is no more than the rounding of the figures that it reads. */
export function isRoundingNoise(state: SolverState, equation: ModelEquation, t: number, gap: number): boolean {
  const read = readerAt(state, t);
  const own = Math.max(Math.abs(read(equation.variable, 0)), state.options.smallValue);
  const largest = equation.terms.reduce(
    (most, { name, offset }) => Math.max(most, Math.abs(read(name, offset)) || 0),
    0,
  );
  return Math.abs(gap) <= Math.max(1e-10 * own, 16 * Number.EPSILON * largest);
}

/** Newton has lost its way when it has had to cut this many steps to under a tenth. */
export const mostShortSteps = 25;

export function allFinite(values: Float64Array, row: number, slots: Int32Array): boolean {
  let sum = 0;
  for (let i = 0; i < slots.length; i++) sum += values[row + slots[i]] * 0;
  return sum === 0;
}

/** The tested ones among a block's variables; all of them if it has none. */
export function testedAmong({ tested }: SolverState, slots: Int32Array): Int32Array {
  const chosen = slots.filter((slot) => tested[slot]);
  return chosen.length > 0 ? chosen : slots;
}

/** Follows variables from one iteration to the next. */
export class Movement {
  private readonly last: Float64Array;

  constructor(
    private readonly state: SolverState,
    private readonly slots: Int32Array,
  ) {
    this.last = new Float64Array(slots.length);
  }

  start(row: number): void {
    for (let i = 0; i < this.slots.length; i++) this.last[i] = this.state.values[row + this.slots[i]];
  }

  /** The largest `excess` since the last call. */
  next(row: number): number {
    const { slots, last } = this;
    const { values, options } = this.state;
    let worst = 0;
    for (let i = 0; i < slots.length; i++) {
      const value = values[row + slots[i]];
      const moved = excess(last[i], value, options);
      if (moved > worst) worst = moved;
      last[i] = value;
    }
    return worst;
  }
}
