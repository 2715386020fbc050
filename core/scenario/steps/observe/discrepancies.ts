import { valuesOn, type Frame } from '../../../data/frame';
import { addFactorOf, companionOf } from '../../../model/companions';
import { residuals } from '../../../model/residuals';
import { outturnsOn } from '../../actuals';
import type { Observation } from '../../observation';
import { indexesIn } from '../../periods';
import { modelOf, type Setup } from '../../setup';

const isLarge = (gap: number, value: number): boolean => Math.abs(gap) > 1e-6 * Math.max(1, Math.abs(value));

/** Outturn less solution, for each endogenous variable's outturns in the window, in order of time. */
export function discrepanciesOf(setup: Setup, frame: Frame, observed?: readonly Observation[]) {
  const { start, end } = setup.window;
  return Array.from(outturnsOn(frame.timeline, observed)).flatMap(([name, cells]) => {
    const values = valuesOn(frame.timeline, frame, name);
    const gaps = [...cells]
      .filter(([t]) => t >= start && t <= end && modelOf(setup).equations.has(name))
      .sort(([a], [b]) => a - b)
      .map(([t, outturn]) => ({
        t,
        outturn,
        gap: outturn - values[t],
        isLarge: isLarge(outturn - values[t], outturn),
      }));
    return gaps.length > 0 ? [{ name, gaps }] : [];
  });
}

/** The identities that held in periods before the window, and no longer do. */
export function brokenIdentities(setup: Setup, before: Frame, after: Frame): { name: string; indexes: number[] }[] {
  const model = modelOf(setup);
  const history = { start: 0, end: setup.window.start - 1 };
  const wasRevised = (name: string): boolean => {
    const [old, now] = [before, after].map((frame) => valuesOn(frame.timeline, frame, name));
    return old !== now && indexesIn(history).some((t) => !Object.is(old[t], now[t]));
  };
  const revised = model.variables.filter(wasRevised);
  const touched = new Set(revised.flatMap((name) => [name, ...(model.readers.get(name) ?? [])]));
  return model.endogenous
    .filter((name) => touched.has(name) && !addFactorOf(model, name) && !companionOf(model, name))
    .map((name) => {
      const [old, now] = [before, after].map((frame) => residuals(model, frame, name, history));
      const values = valuesOn(before.timeline, before, name);
      return {
        name,
        indexes: indexesIn(history).filter(
          (t) => Number.isFinite(old[t]) && !isLarge(old[t], values[t]) && isLarge(now[t], values[t]),
        ),
      };
    })
    .filter(({ indexes }) => indexes.length > 0);
}
