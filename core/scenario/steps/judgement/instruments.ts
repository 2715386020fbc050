import { withColumns, type Frame } from '../../../data/frame';
import { addFactorOf, companionOf } from '../../../model/companions';
import { addFactorsThatFit } from '../../../model/residuals';
import { modelOf, variableNamed, type Setup } from '../../setup';
import type { Instrument } from '../goals/goal';
import { exogenousNamed, usualMiss } from '../goals/instruments';

/** The move that changes an assumption, or the variable of an add factor, by one per cent in the last solved period. */
function onePerCent(setup: Setup, frame: Frame, name: string, owner?: string): number {
  const t = setup.window.end;
  const values = frame.columns.get(owner ?? name) ?? new Float64Array();
  const step = 0.01 * Math.abs(values[t]) || 0.01;
  if (!owner) return step;
  const raised = withColumns(frame, [[owner, values.with(t, values[t] + step)]]);
  const [after, before] = [raised, frame].map(
    (one) => addFactorsThatFit(modelOf(setup), one, owner, { start: t, end: t })[0],
  );
  return Math.abs(after - before) || 0.01;
}

/**
 * Gives the instruments that are named, or all add factors. An equation that has never missed keeps its add factor
 * still, unless it is named or no equation has.
 */
export function instrumentFinder(setup: Setup, frame: Frame): (names?: readonly string[]) => Instrument[] {
  const model = modelOf(setup);
  const known = new Map<string, Instrument>();
  function instrumentOf(written: string): Instrument {
    const name = addFactorOf(model, variableNamed(setup, written)) ?? exogenousNamed(setup, written);
    const companion = companionOf(model, name);
    const owner = companion?.kind === 'addFactor' ? companion.owner : undefined;
    const found = known.get(name);
    if (found) return found;
    const [usual, guess] = [owner ? usualMiss(setup, owner) : NaN, onePerCent(setup, frame, name, owner)];
    const isGuess = !(usual > 1e-6 * guess);
    const instrument = {
      weights: [{ name, weight: 1 }],
      owner,
      persists: false,
      isGuess,
      sigma: () => (isGuess ? guess : usual),
    };
    known.set(name, instrument);
    return instrument;
  }
  return (names) => {
    if (names?.length) return names.map(instrumentOf);
    const all = model.endogenous.filter((name) => addFactorOf(model, name)).map(instrumentOf);
    return all.every(({ isGuess }) => isGuess) ? all : all.filter(({ isGuess }) => !isGuess);
  };
}
