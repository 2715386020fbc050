import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { valuesOn, withColumns, type Frame } from '../../data/frame';
import { periodAt } from '../../data/period';
import { addFactorOf, fixSwitchName } from '../../model/companions';
import { describedName } from '../../model/descriptions';
import { addFactorsThatFit } from '../../model/residuals';
import { modelOf } from '../setup';
import { withFixed } from './fix';
import { holdsOf } from './goals/holds';
import type { Change, StepRun } from './kind';

export const ways = ['addFactor', 'fix'] as const;

export type Through = (typeof ways)[number];

/** How a behavioural variable is moved: fixed on its new path, or pushed there while the economy responds. */
export const throughSchema = z.enum(['fix', 'addFactor']).optional();

export const throughWords = {
  addFactor: {
    label: 'Let the economy respond',
    hint: 'The change is added to its equation, and feedback from the rest of the model comes on top.',
    done: 'before the economy responds',
  },
  fix: {
    label: 'Hold it there',
    hint: 'Its equation is switched off, and it follows the new path exactly.',
    done: 'and held there',
  },
};

export const throughInWords = ({ through }: { through?: Through }): string =>
  through ? `, ${throughWords[through].done}` : '';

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
function throughFix(written: Frame, changes: Change[], run: StepRun): Frame {
  const writes = endogenousWrites(changes, run);
  const name = writes.find((write) => !modelOf(run.setup).fixable.has(write.name))?.name;
  if (!name) return withFixed(written, writes, true);
  throw new Refusal(
    `${describedName(run.setup.document, name)} cannot be fixed. Only an equation with the flag STOC or FIXABLE can.`,
    { variable: name },
  );
}

/** The shock ex ante: each add factor rises by what would give the new path if nothing else responded. */
function throughAddFactor(before: Frame, written: Frame, changes: Change[], run: StepRun): Frame {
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

/** Makes what a step has written to behavioural variables count in the solve. */
export function movedThrough(way: Through, before: Frame, written: Frame, changes: Change[], run: StepRun): Frame {
  return way === 'fix' ? throughFix(written, changes, run) : throughAddFactor(before, written, changes, run);
}
