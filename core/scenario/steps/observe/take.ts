import { Refusal } from '../../../common/refusal';
import { valuesOn, withColumns, type Frame } from '../../../data/frame';
import { periodAt } from '../../../data/period';
import { selectVariables } from '../../../model/select';
import { outturnsOn } from '../../actuals';
import type { Observation } from '../../observation';
import { indexesIn } from '../../periods';
import { modelOf, type Setup } from '../../setup';
import type { Move } from '../goals/goal';
import { GoalSolver } from '../goals/goal-solver';
import { holdsOf } from '../goals/holds';

/** The outturns, and after them for each spliced variable its path so far, moved to start from its last outturn. */
function withSplices(setup: Setup, solved: Frame, observation: Observation): Observation {
  if (!observation.splice?.trim()) return observation;
  const { timeline } = solved;
  const spliced = new Set(selectVariables(setup.document, observation.splice));
  const outturns = Array.from(outturnsOn(timeline, [observation]), ([name, cells]) => {
    const [last, x] = [Math.max(...cells.keys()), valuesOn(timeline, solved, name)];
    const later = spliced.has(name) ? indexesIn({ start: last + 1, end: timeline.length - 1 }) : [];
    if (later.length > 0 && !x[last]) {
      const period = periodAt(timeline, last);
      throw new Refusal(`${name} cannot be spliced in ${period}, where it was ${x[last] === 0 ? 0 : 'missing'}.`, {
        variable: name,
        period,
      });
    }
    const path = later
      .filter((t) => Number.isFinite(x[t]))
      .map((t) => [periodAt(timeline, t), ((cells.get(last) ?? NaN) * x[t]) / x[last]]);
    return [name, { ...observation.outturns[name], ...Object.fromEntries(path) }];
  });
  return { ...observation, outturns: Object.fromEntries(outturns) };
}

/** Puts new outturns into a solution, and solves again so that it keeps to them and to the `earlier` ones. */
export function takeOutturns(
  setup: Setup,
  solved: Frame,
  observation: Observation,
  earlier: readonly Observation[],
  settings: ConstructorParameters<typeof GoalSolver>[3] = {},
): { frame: Frame; moves: Move[] } {
  const { window } = setup;
  const taken = { ...withSplices(setup, solved, observation), held: true };
  const replaced = Array.from(outturnsOn(solved.timeline, [taken]), ([name, cells]) => {
    // Inside the window, the solve gives an endogenous variable its outturn.
    const isSolved = (t: number): boolean => modelOf(setup).equations.has(name) && t >= window.start && t <= window.end;
    return [
      name,
      valuesOn(solved.timeline, solved, name).map((old, t) => (isSolved(t) ? old : (cells.get(t) ?? old))),
    ] as const;
  });
  const solver = new GoalSolver(setup, withColumns(solved, replaced), holdsOf(setup, [...earlier, taken]), settings);
  return { frame: solver.solved(), moves: solver.moves.met };
}
