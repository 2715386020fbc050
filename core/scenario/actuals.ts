import { withColumns, type Frame } from '../data/frame';
import { distanceFromFirst, type Timeline } from '../data/period';
import { addFactorOf } from '../model/companions';
import type { Model } from '../model/model';
import type { Observation } from './observation';
import { modelOf, type Setup, type Solution } from './setup';

/** Outturns by variable and by index on the timeline. A later one replaces an earlier. */
export function outturnsOn(
  timeline: Timeline,
  observed: readonly Pick<Observation, 'outturns'>[] = [],
): Map<string, Map<number, number>> {
  const all = new Map<string, Map<number, number>>();
  for (const [name, series] of observed.flatMap(({ outturns }) => Object.entries(outturns))) {
    const known = all.get(name) ?? new Map<number, number>();
    for (const [period, value] of Object.entries(series)) known.set(distanceFromFirst(timeline, period), value);
    all.set(name, known);
  }
  return all;
}

/** The index of each variable's last outturn, or else of the period before the window. */
export function lastOutturnFinder({ document, window }: Setup, observed?: readonly Observation[]) {
  const outturns = outturnsOn(document.data.timeline, observed);
  return (name: string): number => Math.max(window.start - 1, ...(outturns.get(name)?.keys() ?? []));
}

/** The endogenous variables that an identity reads in its own period. */
function solvedInputsOf(model: Model, name: string): string[] {
  const terms = addFactorOf(model, name) ? [] : (model.equations.get(name)?.terms ?? []);
  return terms.flatMap((term) => (term.offset === 0 && model.equations.has(term.name) ? term.name : []));
}

/** Where each variable's history ends. An identity is known for as long as all the solved variables in it are. */
export function actualsEndFinder(setup: Setup, observed?: readonly Observation[]): (name: string) => number {
  const model = modelOf(setup);
  const lastOutturn = lastOutturnFinder(setup, observed);
  const ends = new Map<string, number>();
  return function endOf(name: string): number {
    const known = ends.get(name);
    if (known !== undefined) return known;
    ends.set(name, lastOutturn(name));
    const inputs = solvedInputsOf(model, name);
    if (inputs.length > 0) ends.set(name, Math.max(lastOutturn(name), Math.min(...inputs.map(endOf))));
    return ends.get(name) ?? NaN;
  };
}

/** Whether a figure is known and not merely solved. Outturns may skip periods, so the last of them does not tell. */
export function knownFinder(setup: Setup, observed?: readonly Observation[]): (name: string, t: number) => boolean {
  const model = modelOf(setup);
  const outturns = outturnsOn(setup.document.data.timeline, observed);
  const found = new Map<string, boolean>();
  return function isKnown(name: string, t: number): boolean {
    if (t < setup.window.start || outturns.get(name)?.has(t)) return true;
    const key = `${name} ${t}`;
    if (!found.has(key)) {
      found.set(key, false);
      const inputs = solvedInputsOf(model, name);
      found.set(key, inputs.length > 0 && inputs.every((input) => isKnown(input, t)));
    }
    return found.get(key) ?? false;
  };
}

/** A solution with every outturn in its place, also those of identities that could not be met. */
export function withOutturns({ frame, observed }: Solution): Frame {
  const changed = Array.from(outturnsOn(frame.timeline, observed)).flatMap(([name, cells]) => {
    const values = frame.columns.get(name)?.map((value, t) => cells.get(t) ?? value);
    return values ? [[name, values] as const] : [];
  });
  return withColumns(frame, changed);
}

/** How many of a scenario's observations another solution has too: those of the ancestors that they share. */
export function sharedObservations({ observed = [] }: Solution, other: Solution): number {
  const key = (one?: Observation): string => JSON.stringify([one?.scenario, one?.outturns]);
  const first = observed.findIndex((one, i) => key(one) !== key(other.observed?.[i]));
  return first < 0 ? observed.length : first;
}
