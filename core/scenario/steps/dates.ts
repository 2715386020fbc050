import { Refusal } from '../../common/refusal';
import { distanceFromFirst, periodAt } from '../../data/period';
import { labelledName } from '../../model/facts/facts';
import { indexesIn } from '../periods';
import type { Setup } from '../setup';
import type { FlatStep } from './flatten';
import { surprise } from './kind';

/** A step with the period in which people learn of it. */
export type DatedStep = FlatStep & { date: number };

/** The setup of a solve in which the periods before `date` are past. */
export const setupFrom = (setup: Setup, date: number): Setup =>
  date === setup.window.start ? setup : { ...setup, window: { start: date, end: setup.window.end } };

function announced(flat: FlatStep, date: number, setup: Setup): DatedStep {
  const { document, window } = setup;
  if (date <= window.start) return { ...flat, date: window.start };
  const [known, last] = [date, window.end].map((t) => periodAt(document.data.timeline, t));
  if (date > window.end) {
    throw new Refusal(`It becomes known in ${known}, after the last solved period, ${last}.`, { period: known });
  }
  const step = flat.kind.startingIn?.(flat.step, known) ?? flat.step;
  for (const { name, periods } of flat.kind.changes(step, setupFrom(setup, date))) {
    if (periods.every((t) => t >= date)) continue;
    const period = periodAt(document.data.timeline, Math.min(...periods));
    throw new Refusal(
      `It changes ${labelledName(document, name)} in ${period}, but people learn of it only in ${known}. ` +
        'Begin the change later, or announce it earlier.',
      { variable: name, period },
    );
  }
  return { ...flat, step, date };
}

/** A step at its date. A surprise is one step for each of its periods. */
export function datedSteps(flat: FlatStep, setup: Setup): DatedStep[] {
  const { step, kind } = flat;
  if (step.known === undefined) return [{ ...flat, date: setup.window.start }];
  if (step.known !== surprise)
    return [announced(flat, distanceFromFirst(setup.document.data.timeline, step.known), setup)];
  return indexesIn(setup.window).flatMap((t) => {
    if (!kind.onlyIn) throw new Refusal('This kind of step cannot be a surprise in each period. Give it a date.');
    const part = kind.onlyIn(step, t, setup);
    return part ? [announced({ ...flat, step: part }, t, setup)] : [];
  });
}
