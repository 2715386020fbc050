import type { Timeline } from '../../data/period';
import { evaluate, type Read } from '../../expression/evaluate';
import type { Heap } from '../../numeric/wasm/heap';
import type { Model, ModelEquation } from '../model';
import type { SolverOptions } from './options';
import type { Unknowns } from './unknowns';

/** What the methods of one simulation share. */
export interface SolverState {
  model: Model;
  timeline: Timeline;
  options: SolverOptions;
  /** The scaled gap at which iterations stop: see `precisionOf`. */
  precision: number;
  heap: Heap;
  /** In the heap. A row for each period, `width` long, with each variable at its slot. */
  values: Float64Array;
  width: number;
  /** By slot, 1 for the variables that are tested for convergence. */
  tested: Uint8Array;
  /** Iterations so far, over all blocks and periods. */
  iterations: number;
  /** Called after each iteration, while it is set. */
  observe?: () => void;
}

/** What a kernel takes as the `row` of a period. */
export const rowAddress = ({ model, values, width }: SolverState, t: number): number =>
  values.byteOffset + 8 * width * (t - model.maxLag);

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

/**
 * An effect is the difference of two solutions, and may be far smaller than the tolerance of their levels. So a
 * solve goes on past the tolerance, to this share of a variable's size, for as long as it makes headway.
 */
export const precisionOf = ({ tolerance }: SolverOptions): number => Math.max(tolerance * 1e-7, 2e-15);

/** A scaled gap this small is rounding noise, if a step leaves more than this share of it. */
export const noise = { gap: 1e-11, rate: 0.25, firstRate: 0.1 };

/**
 * A variable that runs away takes steps of a `large` share of itself while its gap fades, until rounding hides the gap.
 * A point where Newton is stuck counts as a solution only if the step that it would take is `small`.
 */
export const stepShares = { large: 0.01, small: 1e-4 };

/** Newton has lost its way when it has had to cut this many steps to under a tenth. */
export const mostShortSteps = 25;

export const shortestStep = 1e-4;

/** The first guess of a variable that has none is its value a period earlier. */
export function fillGuess({ values, width, options }: SolverState, at: number): void {
  if (!options.startFromPrevious && Number.isFinite(values[at])) return;
  if (Number.isFinite(values[at - width])) values[at] = values[at - width];
  else if (!Number.isFinite(values[at])) values[at] = 0;
}

/** A share of 0 or 1 inside LOGIT can hold itself there, though the equations have a solution in between. */
export function leaveEdges(state: SolverState, t: number, { shares, slots }: Unknowns): void {
  if (shares.length === 0) return;
  const { values, width } = state;
  const isEdge = (value: number): boolean => value === 0 || value === 1;
  if (!shares.some((share) => isEdge(evaluate(share, readerAt(state, t))))) return;
  for (const slot of slots) if (isEdge(values[t * width + slot])) values[t * width + slot] = 0.5;
}
