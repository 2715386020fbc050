import { valuesOn, type Frame } from '../../data/frame';
import { periodAt } from '../../data/period';
import { addFactorOf, companionOf, fixSwitchName, fixValueName } from '../../model/companions';
import { labelledName } from '../../model/facts/facts';
import { movableParts } from '../../model/facts/totals';
import { indexesInWords } from '../periods';
import { modelOf, type Setup } from '../setup';
import type { Change, Outcome, StepRun } from './kind';
import type { Remedy } from './remedy';
import { throughWords, ways, type Moving, type Through } from './through';

/** A step that writes values, as the remedies for an idle write need it. */
export interface Writer<Step> {
  changes(step: Step, setup: Setup): Change[];
  /** What is left of the step with only these of its variables, if anything is. */
  only(step: Step, isKept: (name: string) => boolean, setup: Setup): Step | undefined;
  /** The goal that says the same as the step, where one does. */
  asGoal?(step: Step, setup: Setup): object | undefined;
}

interface Writing extends Moving {
  known?: string;
}

/** How to make a write to an endogenous variable count: through its equation, or else as a goal. */
function remediesFor<Step extends Writing>(
  { name, periods }: Change,
  applied: Frame,
  writer: Writer<Step>,
  { setup, written }: StepRun<Step>,
): Remedy[] {
  const model = modelOf(setup);
  const moves = (way: Through, one: string) => (way === 'fix' ? model.fixable.has(one) : addFactorOf(model, one));
  const solved = writer.changes(written, setup).filter((change) => model.equations.has(change.name));
  const own = writer.only(written, (one) => one === name, setup);
  const rest = [writer.only(written, (one) => one !== name, setup) ?? []].flat();
  const through = ways
    .filter((way) => moves(way, name))
    .map((way) => ({
      label: throughWords[way].label,
      ...(solved.every((change) => moves(way, change.name))
        ? { change: { through: way } }
        : { steps: [...rest, { ...own, through: way }] }),
    }));
  if (through.length > 0) return through;

  const values = valuesOn(applied.timeline, applied, name);
  const path = Object.fromEntries(periods.map((t) => [periodAt(applied.timeline, t), values[t]]));
  const goal = (own && writer.asGoal?.(own, setup)) ?? { seek: { [name]: path }, instruments: 'auto' };
  const canSeek = model.endogenous.some((one) => addFactorOf(model, one));
  const sharing = {
    label: 'Share it among its parts',
    steps: [...rest, { ...own, through: 'addFactor', shared: true }],
  };
  return [
    ...(movableParts(model, name).size > 0 ? [sharing] : []),
    ...(canSeek ? [{ label: 'Seek it as a goal', steps: [...rest, { ...goal, known: written.known }] }] : []),
    { label: 'Take it out', steps: rest },
  ];
}

/** Says so where a step wrote what the solve did not read. */
export function warnOfIdleWrites<Step extends Writing>(
  { solved, applied }: Outcome,
  step: Step,
  writer: Writer<Step>,
  run: StepRun<Step>,
): void {
  const { setup, warn } = run;
  const model = modelOf(setup);
  for (const change of writer.changes(step, setup)) {
    const { name, periods } = change;
    const companion = companionOf(model, name);
    const owner = companion?.kind === 'fixValue' ? companion.owner : name;
    if (!model.equations.has(owner) || ((step.through ?? step.shared) && owner === name)) continue;
    const dummy = model.fixable.has(owner) ? solved.columns.get(fixSwitchName(owner)) : undefined;
    const inWindow = periods.filter((t) => t >= setup.window.start && t <= setup.window.end);
    // A fix value that is written only outside the window was still meant to fix something.
    const idle = (owner !== name && inWindow.length === 0 ? periods : inWindow).filter((t) => !dummy?.[t]);
    if (idle.length === 0) continue;

    const opening = `The change of ${labelledName(setup.document, name)} has no effect in ${indexesInWords(solved.timeline, idle)}`;
    if (owner === name) {
      const advice = model.fixable.has(name)
        ? `Fix it and update ${fixValueName(name)}, or change its add factor`
        : 'Change what drives it';
      const remedies = remediesFor({ ...change, periods: idle }, applied, writer, run);
      warn(`${opening}, where its equation sets it. ${advice}.`, remedies);
    } else {
      const [start, end] = [idle[0], idle[idle.length - 1]].map((t) => periodAt(solved.timeline, t));
      warn(`${opening}, where ${fixSwitchName(owner)} is 0. Fix ${owner} there first.`, [
        { label: 'Fix it first', before: [{ fix: owner, start, end, known: step.known }] },
      ]);
    }
  }
}
