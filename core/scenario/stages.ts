import { valuesOn, type Frame } from '../data/frame';
import type { Model } from '../model/model';
import { changedPeriods } from './changes';

/** A solution as it stood after the news of one date: what people then expected. */
export interface Stage {
  date: number;
  frame: Frame;
}

/** An amount added to an exogenous variable in one period. */
export interface Addition {
  name: string;
  t: number;
  amount: number;
}

/** In the place of a period, `asOf` may ask for what was expected at each date. */
export const everyDate = 'each';

/** The stages are in order of date, and the first is dated at the window's start. */
export const frameAsOf = (stages: Stage[], t: number): Frame =>
  (stages.findLast(({ date }) => date <= t) ?? stages[0]).frame;

/** What turns one frame's exogenous variables into another's. */
export function additionsBetween(model: Model, before: Frame, after: Frame): Addition[] {
  return model.exogenous.flatMap((name) => {
    const [old, now] = [before, after].map((frame) => valuesOn(after.timeline, frame, name));
    return changedPeriods(after, before, name).map((t) => ({ name, t, amount: now[t] - old[t] }));
  });
}
