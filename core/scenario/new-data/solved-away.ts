import { listInWords } from '../../common/words';
import { valuesOn, type Frame } from '../../data/frame';
import { outturnsOn } from '../actuals';
import { indexesIn, indexesInWords } from '../periods';
import { modelOf, type Setup, type Solution } from '../setup';

/** A gap below this share of a figure may be the solver's own. */
export const solverNoise = 1e-4;

/** For a job, which has no preview: what its data change of a model's own, that the baseline replaces and no step observes. */
export function solvedAwayWarnings(setup: Setup, given: Frame, underlying: Frame, solved: Solution[]): string[] {
  const [{ frame }] = solved;
  const observed = outturnsOn(
    frame.timeline,
    solved.flatMap((one) => one.observed ?? []),
  );
  const found = modelOf(setup).endogenous.flatMap((name) => {
    const [now, before, solution] = [given, underlying, frame].map((one) => valuesOn(frame.timeline, one, name));
    const isFar = (t: number, other: number): boolean => !(Math.abs(now[t] - other) <= solverNoise * Math.abs(other));
    const lost = indexesIn(setup.window).filter(
      (t) => !Number.isNaN(now[t]) && isFar(t, before[t]) && isFar(t, solution[t]) && !observed.get(name)?.has(t),
    );
    return lost.length > 0 ? `${name} in ${indexesInWords(frame.timeline, lost)}` : [];
  });
  if (found.length === 0) return [];
  return [
    `The solve replaces these figures of the job’s data: ${listInWords(found, 5)}. If they are outturns, take them in an "observe" step.`,
  ];
}
