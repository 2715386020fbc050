import type { Frame } from '../../data/frame';
import { periodAt } from '../../data/period';
import { companionOf, fixSwitchName, fixValueName } from '../../model/companions';
import { indexesInWords } from '../periods';
import { modelOf } from '../setup';
import type { Change, Remedy, StepRun } from './kind';

/** Says so where a step wrote what the solve did not read. `remediesFor` mends a write to an endogenous variable. */
export function warnOfIdleWrites(
  solved: Frame,
  step: object,
  changes: Change[],
  { setup, warn }: StepRun,
  remediesFor?: (name: string) => Remedy[],
): void {
  const model = modelOf(setup);
  for (const { name, periods } of changes) {
    const companion = companionOf(model, name);
    const owner = companion?.kind === 'fixValue' ? companion.owner : name;
    if (!model.equations.has(owner)) continue;
    const dummy = model.fixable.has(owner) ? solved.columns.get(fixSwitchName(owner)) : undefined;
    const inWindow = periods.filter((t) => t >= setup.window.start && t <= setup.window.end);
    // A fix value that is written only outside the window was still meant to fix something.
    const idle = (owner !== name && inWindow.length === 0 ? periods : inWindow).filter((t) => !dummy?.[t]);
    if (idle.length === 0) continue;

    const opening = `The change of ${name} has no effect in ${indexesInWords(solved.timeline, idle)}`;
    if (owner === name) {
      const advice = model.fixable.has(name)
        ? `Fix it and update ${fixValueName(name)}, or change its add factor`
        : 'Change what drives it';
      warn(`${opening}, where its equation sets it. ${advice}.`, remediesFor?.(name));
    } else {
      const [start, end] = [idle[0], idle[idle.length - 1]].map((t) => periodAt(solved.timeline, t));
      warn(`${opening}, where ${fixSwitchName(owner)} is 0. Fix ${owner} there first.`, [
        { label: 'Fix it first', steps: [{ fix: owner, start, end }, step] },
      ]);
    }
  }
}
