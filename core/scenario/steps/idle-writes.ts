import type { Frame } from '../../data/frame';
import { placesIn, placesInWords } from '../periods';
import { modelOf, type Setup } from '../setup';
import type { Write } from './update';

/** Says so if a step wrote where the solve will not look. `frame` is what all the steps have made. */
export function idleWriteWarning(setup: Setup, frame: Frame, write: Write): string | undefined {
  const { window } = setup;
  const { name } = write;
  const model = modelOf(setup);
  const owner = model.equations.has(name) ? name : name.replace(/_X$/, '');
  if (!model.equations.has(owner) || (owner !== name && !model.fixable.has(owner))) return undefined;

  const dummy = model.fixable.has(owner) ? frame.columns.get(`${owner}_D`) : undefined;
  const inWindow = placesIn({ start: Math.max(write.start, window.start), end: Math.min(write.end, window.end) });
  // A fix value that is written only outside the window was still meant to fix something.
  const idle = (owner !== name && inWindow.length === 0 ? placesIn(write) : inWindow).filter((t) => !dummy?.[t]);
  if (idle.length === 0) return undefined;

  const opening = `The change of ${name} has no effect in ${placesInWords(frame.timeline, idle)}`;
  if (owner !== name) return `${opening}, where ${owner}_D is 0. Fix ${owner} there first.`;
  const advice = model.fixable.has(name)
    ? `Fix it and update ${name}_X, or change its add factor`
    : 'Change what drives it';
  return `${opening}, where its equation sets it. ${advice}.`;
}
