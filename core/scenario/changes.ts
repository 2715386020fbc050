import { valuesOn, type Frame } from '../data/frame';
import type { Span } from '../data/period';
import { companionOf, fixSwitchName } from '../model/companions';
import type { Model } from '../model/model';

export const differs = (a: number, b: number): boolean => a !== b && !(Number.isNaN(a) && Number.isNaN(b));

/** The indices, on the first frame's timeline, at which a variable differs between two frames. */
export function changedPeriods(frame: Frame, other: Frame, name: string): number[] {
  const [a, b] = [valuesOn(frame.timeline, frame, name), valuesOn(frame.timeline, other, name)];
  const periods: number[] = [];
  if (a !== b) for (let t = 0; t < a.length; t++) if (differs(a[t], b[t])) periods.push(t);
  return periods;
}

/** The first period of a solution that changes from index `t` on can reach. It may lie after the window. */
export function firstAffected(model: Model, window: Span, t: number): number {
  return model.forwardLooking && t < Infinity ? window.start : Math.max(window.start, t - model.maxLead);
}

/** The index of the first period in which two frames differ in any of the variables, or infinity. */
export function firstChange(frame: Frame, other: Frame, names: Iterable<string>): number {
  const isAligned = frame.timeline === other.timeline;
  let first = Infinity;
  for (const name of names) {
    if (isAligned && frame.columns.get(name) === other.columns.get(name)) continue;
    first = Math.min(first, changedPeriods(frame, other, name)[0] ?? Infinity);
  }
  return first;
}

const isFixedIn = (frame: Frame, name: string): boolean =>
  frame.columns.get(fixSwitchName(name))?.some(Boolean) ?? false;

/**
 * The exogenous variables that differ between two frames, by cause. A cause is one variable, but the
 * value, switch and add factor of a fixed equation make sense only together, and go by the name of its variable.
 */
export function causesBetween(model: Model, scenario: Frame, against: Frame): Map<string, string[]> {
  const causes = new Map<string, string[]>();
  for (const name of model.exogenous.filter((name) => changedPeriods(scenario, against, name).length > 0).sort()) {
    const owner = companionOf(model, name)?.owner ?? name;
    const fixed = model.fixable.has(owner) && (isFixedIn(scenario, owner) || isFixedIn(against, owner));
    const cause = fixed ? owner : name;
    causes.set(cause, [...(causes.get(cause) ?? []), name]);
  }
  return causes;
}
