import type { Frame } from '../../../data/frame';
import type { Span } from '../../../data/period';
import { programOf } from '../program';
import type { SolverState } from '../state';

/** An early value may move by this share of the solve's largest change, or by so many tolerances. */
const allowed = { share: 0.01, tolerances: 100 };

/**
 * Asks whether a solution's first quarter would change if the window ended a quarter sooner, by one Newton step from
 * the solution. Gives the variable with a lead that would change most. `unsolved` is the frame before the solve.
 */
export function shortHorizon(
  state: SolverState,
  unsolved: Frame,
  { start, end }: Span,
  newtonStep: (span: Span) => ((name: string, t: number) => number) | undefined,
): string | undefined {
  if (end === start) return undefined;
  const { values, width, model, options } = state;
  const quarter = Math.ceil((end - start + 1) / 4);
  const sooner = end - quarter;
  const variables = programOf(model).withLeads.map((name) => {
    const slot = model.slots.get(name) ?? NaN;
    const before = unsolved.columns.get(name) ?? new Float64Array();
    const after = before.map((_, t) => values[t * width + slot]);
    let largest = 0;
    for (let t = start; t <= end; t++) largest = Math.max(largest, Math.abs(after[t] - before[t]) || 0);
    return { name, slot, before, after, largest };
  });
  if (variables.every(({ largest }) => largest === 0)) return undefined;

  const writeLastPeriods = (side: 'before' | 'after'): void => {
    for (const { slot, after, [side]: series } of variables) {
      for (let t = sooner + 1; t < after.length; t++)
        values[t * width + slot] = Number.isNaN(series[t]) ? after[t] : series[t];
    }
  };
  writeLastPeriods('before');
  const step = newtonStep({ start, end: sooner });
  writeLastPeriods('after');

  let worst: { name?: string; share: number } = { share: allowed.share };
  for (const { name, after, largest } of variables) {
    for (let t = start; step && t < start + quarter; t++) {
      const move = Math.abs(step(name, t));
      const tolerance = options.tolerance * Math.max(Math.abs(after[t]), options.smallValue);
      if (move > allowed.tolerances * tolerance && move / largest > worst.share)
        worst = { name, share: move / largest };
    }
  }
  return worst.name;
}
