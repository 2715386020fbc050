import { Refusal } from '../../../common/refusal';
import { valuesOn, withColumns, type Frame } from '../../../data/frame';
import { distanceFromFirst, periodAt } from '../../../data/period';
import { addFactorOf, fixSwitchName, fixValueName } from '../../../model/companions';
import { makeFixable, printEquations } from '../../../model/equation';
import { compileModel, type Model } from '../../../model/model';
import { addFactorsThatFit } from '../../../model/residuals';
import type { Observation } from '../../observation';
import { modelOf, type Setup } from '../../setup';
import type { Goal } from './goal';
import { instrumentsOf } from './instruments';

/** The outturns in the window that a solve must keep to. */
export interface Holds {
  /** Of behavioural variables, by period's index: each is held by its own add factor. */
  held: Map<string, Map<number, number>>;
  /** Of identities, in the order given: they are met by the least change. */
  met: Goal[];
}

export function holdsOf(setup: Setup, observed: readonly Observation[] = []): Holds {
  const { window, document } = setup;
  const { timeline } = document.data;
  const model = modelOf(setup);
  const held: Holds['held'] = new Map();
  const met = new Map<string, Omit<Goal, 'instruments'>>();
  const instrumentsIn = new Map<number, Goal['instruments']>();
  for (const observation of observed.filter((one) => one.held)) {
    let instruments: Goal['instruments'] | undefined;
    for (const [name, series] of Object.entries(observation.outturns)) {
      for (const [written, target] of model.equations.has(name) ? Object.entries(series) : []) {
        const t = distanceFromFirst(timeline, written);
        if (t < window.start || t > window.end) continue;
        const span = { start: t, end: t };
        if (addFactorOf(model, name)) held.set(name, (held.get(name) ?? new Map()).set(t, target));
        else if (observation.identities === 'report') met.delete(`${name} ${t}`);
        else {
          instrumentsIn.set(t, (instruments ??= instrumentsOf(setup, observation, false)));
          met.set(`${name} ${t}`, {
            measure: { name },
            period: periodAt(timeline, t),
            span,
            moving: span,
            target,
            optional: true,
          });
        }
      }
    }
  }
  return {
    held,
    met: Array.from(met.values(), (goal) => ({ ...goal, instruments: instrumentsIn.get(goal.span.start) ?? [] })),
  };
}

/** An equation that cannot be fixed is given a fix of its own for the solve, under a name that no model uses. */
const fixOwner = (model: Model, name: string): string =>
  model.fixable.has(name) || !(model.slots.has(fixValueName(name)) || model.slots.has(fixSwitchName(name)))
    ? name
    : `${name}__HELD`;

/** The model and the frame in which each held variable is fixed at its outturns. */
export function fixedAtOutturns(model: Model, frame: Frame, { held }: Holds): { model: Model; frame: Frame } {
  const changed = Array.from(held).flatMap(([name, cells]) => {
    const owner = fixOwner(model, name);
    const put = (companion: string, value: (outturn: number) => number) => {
      const values = model.fixable.has(name)
        ? valuesOn(frame.timeline, frame, companion).slice()
        : new Float64Array(frame.timeline.length);
      for (const [t, outturn] of cells) values[t] = value(outturn);
      return [companion, values] as const;
    };
    return [put(fixSwitchName(owner), () => 1), put(fixValueName(owner), (outturn) => outturn)];
  });
  const lacking = new Set([...held.keys()].filter((name) => !model.fixable.has(name)));
  const equations = Array.from(lacking.size > 0 ? model.equations.values() : [], (equation) =>
    lacking.has(equation.variable)
      ? { ...equation, right: makeFixable(fixOwner(model, equation.variable), equation.right) }
      : equation,
  );
  return {
    model:
      lacking.size > 0 ? compileModel(printEquations([...equations, ...model.addFactorEquations.values()])) : model,
    frame: withColumns(frame, changed),
  };
}

/** Hands the held variables of a solution back to their equations, with the add factors that give the outturns. */
export function released(model: Model, solved: Frame, before: Frame, { held }: Holds): Frame {
  const columns = new Map(solved.columns);
  for (const [name, cells] of held) {
    const [value, fixSwitch] = [fixValueName, fixSwitchName].map((nameOf) => nameOf(fixOwner(model, name)));
    const [addFactor = '', wasFixed] = [addFactorOf(model, name), before.columns.get(fixSwitch)];
    const addFactors = valuesOn(solved.timeline, solved, addFactor).slice();
    for (const t of cells.keys()) {
      const [fit] = addFactorsThatFit(model, solved, name, { start: t, end: t });
      if (Number.isFinite(fit)) addFactors[t] = fit;
      else throw unfittable(name, periodAt(solved.timeline, t));
    }
    columns.set(addFactor, addFactors);
    for (const companion of [value, fixSwitch]) {
      const [old, now] = [before.columns.get(companion), columns.get(companion)];
      if (!old || !now) columns.delete(companion);
      // A variable that the user has fixed takes the outturn as its value.
      else
        columns.set(
          companion,
          now.map((own, t) => (!cells.has(t) || (companion === value && wasFixed?.[t]) ? own : old[t])),
        );
    }
  }
  return { timeline: solved.timeline, columns };
}

const unfittable = (variable: string, period: string): Refusal =>
  new Refusal(
    `No add factor gives the outturn of ${variable} in ${period}: it is outside the range of its equation. Check its sign and units.`,
    { variable, period },
  );
