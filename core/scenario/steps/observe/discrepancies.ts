import { valuesOn, withColumns, type Frame } from '../../../data/frame';
import { periodAt } from '../../../data/period';
import { addFactorOf, companionOf } from '../../../model/companions';
import { implicitResidual } from '../../../model/equation';
import { equationOf } from '../../../model/model';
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

/** Identities that read each other need not settle. */
const mostRounds = 200;

/** The outturns, and with them the history of each identity that they break, as its equation now gives it. */
export function withIdentitiesRecalculated(
  setup: Setup,
  before: Frame,
  outturns: Observation['outturns'],
): Observation['outturns'] {
  const [model, { timeline }] = [modelOf(setup), before];
  const given = outturnsOn(timeline, [{ outturns }]);
  const put = (frame: Frame, name: string, cells: Map<number, number>): Frame =>
    withColumns(frame, [[name, valuesOn(timeline, frame, name).map((old, t) => cells.get(t) ?? old)]]);
  let frame = [...given].reduce((so, [name, cells]) => put(so, name, cells), before);
  const all = structuredClone(outturns);
  for (let [round, isSettled] = [0, false]; round < mostRounds && !isSettled; round++) {
    isSettled = true;
    for (const { name, indexes } of brokenIdentities(setup, before, frame)) {
      for (const t of implicitResidual(equationOf(model, name)) ? [] : indexes) {
        if (given.get(name)?.has(t)) continue;
        const value = valuesOn(timeline, frame, name)[t] - residuals(model, frame, name, { start: t, end: t })[0];
        frame = put(frame, name, new Map([[t, value]]));
        all[name] = { ...all[name], [periodAt(timeline, t)]: value };
        isSettled = false;
      }
    }
  }
  return all;
}
