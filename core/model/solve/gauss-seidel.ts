import { isDamped } from '../equation';
import { diagnose, topMovers, type Failure } from './failure';
import type { Block } from './program';
import { allFinite, excess, isRoundingNoise, testedAmong, type SolverState } from './state';

/** Sweeps without a new smallest change after which the changes may be rounding noise. */
const patience = 10;
/** Changes that have grown this much have diverged, whatever function then fails. */
const runaway = 1e12;

/** The share of its new value that an equation takes, with and without the flag DAMP. */
export interface Damping {
  flagged: number;
  others: number;
}

/** Sweeps a block in the order of the file until its variables settle. */
export function gaussSeidel(state: SolverState, block: Block, t: number, damping: Damping): Failure | undefined {
  const { values, options, model } = state;
  const { prepare, sweep, workSize } = block.gaussSeidel();
  const row = t * state.width;
  const tested = testedAmong(state, block.slots);
  const last = new Float64Array(model.endogenous.length);
  const work = new Float64Array(workSize);
  work.set([damping.flagged, damping.others]);
  prepare(values, row, work, 0);

  const moved = (slot: number): number => excess(last[slot], values[row + slot], options);
  const slotOf = (name: string): number => model.slots.get(name) ?? NaN;
  const unconverged = (reason: 'iterations' | 'diverged'): Failure => {
    const names = Array.from(tested, (slot) => model.variables[slot]);
    return { type: 'unconverged', t, reason, movers: topMovers(names, Array.from(tested, moved)) };
  };
  const onlyNoise = (): boolean =>
    block.equations.every((equation, i) => {
      const slot = block.slots[i];
      return moved(slot) <= 1 || isRoundingNoise(state, equation, t, values[row + slot] - last[slot]);
    });

  let [smallest, smallestAt, firstChange] = [Infinity, 0, 0];
  for (let iteration = 0; iteration < options.maxIterations; iteration++) {
    for (const slot of block.slots) last[slot] = values[row + slot];
    sweep(values, row, work, 0);
    state.iterations++;
    if (!allFinite(values, row, block.slots)) {
      for (const slot of block.slots) values[row + slot] = last[slot];
      return diagnose(state, block.inFileOrder, t, iteration === 0, (equation, value) => {
        const [at, share] = [row + slotOf(equation.variable), isDamped(equation) ? damping.flagged : damping.others];
        values[at] = share * value + (1 - share) * values[at];
      });
    }
    state.observe?.();
    let [worst, change] = [0, 0];
    for (const slot of tested) {
      worst = Math.max(worst, moved(slot));
      change = Math.max(change, Math.abs(values[row + slot] - last[slot]));
    }
    // Some variables can stand still for a sweep or two while a change is on its way to them.
    if (worst <= 1 && (tested.length === block.slots.length || iteration >= patience)) return undefined;
    if (iteration < patience) firstChange = Math.max(firstChange, change);
    else if (change > runaway * firstChange) return unconverged('diverged');
    if (worst < smallest) [smallest, smallestAt] = [worst, iteration];
    else if (iteration - smallestAt >= patience && onlyNoise()) return undefined;
  }
  return unconverged('iterations');
}
