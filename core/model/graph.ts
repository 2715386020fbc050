import type { Model } from './model';

function reach(names: Iterable<string>, levels: number, next: (name: string) => readonly string[]): Set<string> {
  const starts = new Set(names);
  const found = new Set<string>();
  let frontier = [...starts];
  for (let level = 0; level < levels && frontier.length > 0; level++) {
    frontier = frontier.flatMap(next).filter((name) => !starts.has(name) && !found.has(name) && found.add(name));
  }
  return found;
}

/** The variables that drive these within so many links, at any lag. They themselves are left out. */
export const predecessors = (model: Model, names: Iterable<string>, levels = Infinity): Set<string> =>
  reach(names, levels, (name) => model.equations.get(name)?.terms.map((term) => term.name) ?? []);

/** The variables that these drive within so many links, at any lag. They themselves are left out. */
export const dependents = (model: Model, names: Iterable<string>, levels = Infinity): Set<string> =>
  reach(names, levels, (name) => model.readers.get(name) ?? []);

/** The endogenous variables that some equation reads with a lag, or with a lead. */
export function readAcrossTime(model: Model, direction: -1 | 1): Set<string> {
  const names = new Set<string>();
  for (const { terms } of model.equations.values()) {
    for (const { name, offset } of terms) if (offset * direction > 0 && model.equations.has(name)) names.add(name);
  }
  return names;
}
