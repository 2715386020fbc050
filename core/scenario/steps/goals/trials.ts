import { Refusal } from '../../../common/refusal';
import type { Span } from '../../../data/period';
import type { Model } from '../../../model/model';
import type { Simulator } from '../../../model/solve/simulator';
import { indexesIn } from '../../periods';
import { measured, type Goal, type Instrument } from './goal';
import type { Misses } from './search';

/** One amount to be found: what is added to an instrument in each period of a span. */
export interface Unknown {
  instrument: Instrument;
  span: Span;
}

/** The goals' misses as a function of the amounts. Each trial solves `solved`, and leaves the simulator there. */
export function missesOf(
  model: Model,
  simulator: Simulator,
  goals: Goal[],
  unknowns: Unknown[],
  solved: Span,
  onTrial: () => void,
): Misses {
  const moved = new Map<string, { before: Float64Array; parts: (Span & { j: number; weight: number })[] }>();
  unknowns.forEach(({ instrument, span }, j) => {
    for (const { name, weight } of instrument.weights) {
      const { before, parts } = moved.get(name) ?? { before: simulator.series(name), parts: [] };
      const end = instrument.persists ? before.length - 1 : span.end;
      moved.set(name, { before, parts: [...parts, { j, weight, start: span.start, end }] });
    }
  });
  const periods = indexesIn(solved);
  const guesses = periods.map((t) => model.endogenous.map((name) => simulator.get(name, t)));
  let added = unknowns.map(() => 0);

  return (amounts) => {
    onTrial();
    for (const [name, { before, parts }] of moved) {
      if (parts.every(({ j }) => amounts[j] === added[j])) continue;
      const values = before.slice();
      for (const { j, weight, start, end } of parts)
        for (let t = start; t <= end; t++) values[t] += weight * amounts[j];
      simulator.setSeries(name, values);
    }
    added = amounts;
    try {
      simulator.solve(solved.start, solved.end);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      periods.forEach((t, i) => model.endogenous.forEach((name, slot) => simulator.set(name, t, guesses[i][slot])));
      return undefined;
    }
    const misses = goals.map(
      ({ measure, span, target }) =>
        (measured(measure, span, (name, t) => simulator.get(name, t)) - target) / Math.max(1, Math.abs(target)),
    );
    return misses.every(Number.isFinite) ? misses : undefined;
  };
}
