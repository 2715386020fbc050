import { Refusal } from '../../../common/refusal';
import { valuesOn, withColumns, type Frame } from '../../../data/frame';
import { periodAt } from '../../../data/period';
import { addFactorOf, fixSwitchName } from '../../../model/companions';
import { describedName } from '../../../model/descriptions';
import { addFactorsThatFit } from '../../../model/residuals';
import { modelOf } from '../../setup';
import { withFixed } from '../fix';
import { holdsOf } from '../goals/holds';
import type { Change, StepRun } from '../kind';

/** The periods of the window in which lines have written to each endogenous variable. */
function endogenousWrites(changes: Change[], { setup }: StepRun): Change[] {
  const { start, end } = setup.window;
  const names = new Set(changes.map(({ name }) => name).filter((name) => modelOf(setup).equations.has(name)));
  return Array.from(names, (name) => {
    const periods = new Set(changes.flatMap((change) => (change.name === name ? change.periods : [])));
    return { name, periods: [...periods].filter((t) => t >= start && t <= end), how: 'set' };
  });
}

/** Fixes the variables on the paths that the lines have written. */
export function throughFix(written: Frame, changes: Change[], run: StepRun): Frame {
  const writes = endogenousWrites(changes, run);
  const name = writes.find((write) => !modelOf(run.setup).fixable.has(write.name))?.name;
  if (!name) return withFixed(written, writes, true);
  throw new Refusal(
    `${describedName(run.setup.document, name)} cannot be fixed. Only an equation with the flag STOC or FIXABLE can.`,
    { variable: name },
  );
}

/** The shock ex ante: each add factor rises by what would give the new path if nothing else responded. */
export function throughAddFactor(before: Frame, written: Frame, changes: Change[], run: StepRun): Frame {
  const { timeline } = before;
  const model = modelOf(run.setup);
  const { held } = holdsOf(run.setup, run.observed);
  const raised = endogenousWrites(changes, run).map(({ name, periods }) => {
    const called = describedName(run.setup.document, name);
    const addFactor = addFactorOf(model, name);
    if (!addFactor)
      throw new Refusal(
        `${called} is an identity, so it has no add factor. Change one of its parts, or seek it as a goal.`,
        { variable: name },
      );
    const moved = withColumns(before, [[name, valuesOn(timeline, written, name)]]);
    const values = valuesOn(timeline, written, addFactor).slice();
    for (const t of periods) {
      const period = periodAt(timeline, t);
      const refuse = (fault: string) =>
        new Refusal(`The add factor cannot move ${called} in ${period}, where ${fault}.`, { variable: name, period });
      if (held.get(name)?.has(t)) throw refuse('it is held at its outturn');
      if (model.fixable.has(name) && before.columns.get(fixSwitchName(name))?.[t]) throw refuse('it is fixed');
      const [now, old] = [moved, before].map((frame) => addFactorsThatFit(model, frame, name, { start: t, end: t })[0]);
      if (!Number.isFinite(now - old)) throw refuse('its equation has no value on the new path');
      values[t] += now - old;
    }
    return [addFactor, values] as const;
  });
  return withColumns(written, raised);
}
