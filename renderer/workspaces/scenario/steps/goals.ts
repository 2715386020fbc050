import { pathEndingAt } from '../../../../core/scenario/steps/dials';
import type { SeekStep } from '../../../../core/scenario/steps/schema';
import type { Path } from './paths';

/** A target with the instrument beside it, as the form shows them. */
export interface Goal {
  target: string;
  path: Path;
  weights: [name: string, weight: number][];
}

export function goalsIn({ seek, instruments }: SeekStep): Goal[] {
  return Object.entries(seek).map(([target, values], i) => {
    const instrument = instruments.at(i) ?? {};
    return {
      target,
      path: Object.entries(values).flatMap(([period, value]): Path => (value === null ? [] : [[period, value]])),
      weights: typeof instrument === 'string' ? [[instrument, 1]] : Object.entries(instrument),
    };
  });
}

export const fieldsOf = (goals: Goal[]): Pick<SeekStep, 'seek' | 'instruments'> => ({
  seek: Object.fromEntries(goals.map(({ target, path }) => [target, Object.fromEntries(path)])),
  instruments: goals.map(({ weights }) => Object.fromEntries(weights)),
});

export function withEnd(path: Path, end: number): Path {
  const values = pathEndingAt(
    path.map(([, value]) => value),
    end,
  );
  return path.map(([period], i) => [period, values[i]]);
}

/** A straight line over the periods, from nought before the first to `end` in the last. */
export const rampOver = (periods: string[], end: number): Path =>
  withEnd(
    periods.map((period) => [period, 0]),
    end,
  );
