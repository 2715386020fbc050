import type { Frame } from '../../data/frame';
import { companionOf, fixSwitchName, fixValueName } from '../../model/companions';
import { indexesInWords } from '../periods';
import { modelOf, type Setup } from '../setup';
import type { Change } from './kind';

/** Says so if a step wrote where the solve will not look. `frame` is what all the steps have made. */
export function idleWriteWarning(setup: Setup, frame: Frame, { name, periods, how }: Change): string | undefined {
  const model = modelOf(setup);
  const companion = companionOf(model, name);
  const owner = companion?.kind === 'fixValue' ? companion.owner : name;
  if (!model.equations.has(owner) || (how !== 'set' && how !== 'shifted')) return undefined;

  const dummy = model.fixable.has(owner) ? frame.columns.get(fixSwitchName(owner)) : undefined;
  const inWindow = periods.filter((t) => t >= setup.window.start && t <= setup.window.end);
  // A fix value that is written only outside the window was still meant to fix something.
  const idle = (owner !== name && inWindow.length === 0 ? periods : inWindow).filter((t) => !dummy?.[t]);
  if (idle.length === 0) return undefined;

  const opening = `The change of ${name} has no effect in ${indexesInWords(frame.timeline, idle)}`;
  if (owner !== name) return `${opening}, where ${fixSwitchName(owner)} is 0. Fix ${owner} there first.`;
  const advice = model.fixable.has(name)
    ? `Fix it and update ${fixValueName(name)}, or change its add factor`
    : 'Change what drives it';
  return `${opening}, where its equation sets it. ${advice}.`;
}
