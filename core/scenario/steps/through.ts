import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { valuesOn, withColumns, type Frame } from '../../data/frame';
import { periodAt } from '../../data/period';
import { addFactorOf, fixSwitchName } from '../../model/companions';
import { labelledName } from '../../model/facts/facts';
import { movableParts } from '../../model/facts/totals';
import { addFactorsThatFit } from '../../model/residuals';
import { sum } from '../../numeric/summary';
import { modelOf } from '../setup';
import { withFixed } from './fix';
import { holdsOf } from './goals/holds';
import type { Change, StepRun } from './kind';

export const ways = ['addFactor', 'fix'] as const;

export type Through = (typeof ways)[number];

export const throughFields = {
  /** How a behavioural variable is moved: fixed on its new path, or pushed there while the economy responds. */
  through: z.enum(['fix', 'addFactor']).optional(),
  /** The change of a total is shared among its parts, by their sizes. */
  shared: z.boolean().optional(),
};

export type Moving = z.output<z.ZodObject<typeof throughFields>>;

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
    `${labelledName(run.setup.document, name)} cannot be fixed. Only an equation with the flag STOC or FIXABLE can.`,
    { variable: name },
  );
}

/** The shock ex ante: each add factor rises by what would give the new path if nothing else responded. */
function throughAddFactor(before: Frame, written: Frame, changes: Change[], run: StepRun): Frame {
  const { timeline } = before;
  const model = modelOf(run.setup);
  const { held } = holdsOf(run.setup, run.observed);
  const raised = endogenousWrites(changes, run).map(({ name, periods }) => {
    const called = labelledName(run.setup.document, name);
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

/** Passes what was written to each total on to its parts, and gives their changes in its place. */
function amongParts(before: Frame, written: Frame, changes: Change[], run: StepRun): [Frame, Change[]] {
  const { timeline } = before;
  let [frame, all] = [written, changes];
  for (const { name, periods } of endogenousWrites(changes, run)) {
    const parts = [...movableParts(modelOf(run.setup), name)];
    if (parts.length === 0) continue;
    const [old, wanted] = [before, written].map((one) => valuesOn(timeline, one, name));
    const values = parts.map(([part]) => valuesOn(timeline, frame, part).slice());
    for (const t of periods) {
      const own = values.map((series) => Math.abs(series[t]) || 0);
      const sizes = own.some(Boolean) ? own : own.map(() => 1);
      const whole = sum(parts.map(([, count], i) => Math.abs(count) * sizes[i]));
      parts.forEach(([, count], i) => (values[i][t] += (Math.sign(count) * (wanted[t] - old[t]) * sizes[i]) / whole));
    }
    frame = withColumns(
      frame,
      parts.map(([part], i) => [part, values[i]]),
    );
    all = [
      ...all.filter((one) => one.name !== name),
      ...parts.map(([part]): Change => ({ name: part, periods, how: 'set' })),
    ];
  }
  return [frame, all];
}

/** Makes what a step has written to endogenous variables count in the solve, where it says how. */
export function movedThrough(
  step: Moving,
  before: Frame,
  written: Frame,
  changes: () => Change[],
  run: StepRun,
): Frame {
  if (!step.through && !step.shared) return written;
  const [frame, all] = step.shared ? amongParts(before, written, changes(), run) : [written, changes()];
  return step.through === 'fix' ? throughFix(frame, all, run) : throughAddFactor(before, frame, all, run);
}
