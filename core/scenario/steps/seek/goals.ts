import { Refusal } from '../../../common/refusal';
import { counted } from '../../../common/words';
import { periodAt, indexOfPeriod } from '../../../data/period';
import { describedName } from '../../../model/descriptions';
import { modelOf, variableNamed, type Setup } from '../../setup';
import { targetsOf, weightsOf, type SeekStep } from './targets';

/** A target's wanted value in one period. */
export interface Goal {
  name: string;
  place: number;
  value: number;
}

/** Exogenous variables that move together, each by its weight. */
export type Instrument = { name: string; weight: number }[];

export function instrumentsOf(setup: Setup, step: SeekStep): Instrument[] {
  const model = modelOf(setup);
  return weightsOf(step).map((weights) =>
    weights.map(([written, weight]) => {
      const name = variableNamed(setup, written);
      if (model.slots.has(name) && !model.equations.has(name)) return { name, weight };
      const fault = model.slots.has(name) ? 'has an equation' : 'is not a variable of the model';
      throw new Refusal(
        `The instrument ${describedName(setup.document, name)} ${fault}. Choose an exogenous variable or an add factor.`,
        {
          variable: name,
        },
      );
    }),
  );
}

/** The goals of each target period, in order of time. */
export function goalsOf(setup: Setup, step: SeekStep): Goal[][] {
  const { window, document } = setup;
  const { timeline } = document.data;
  const model = modelOf(setup);
  const targets = targetsOf(step);
  if (targets.length !== step.instruments.length) {
    throw new Refusal(
      `There ${targets.length === 1 ? 'is' : 'are'} ${counted(targets.length, 'target')} and ` +
        `${counted(step.instruments.length, 'instrument')}. Give as many instruments as targets.`,
    );
  }

  const byPlace = new Map<number, Goal[]>();
  for (const [written, path] of targets) {
    const name = variableNamed(setup, written);
    const called = describedName(document, name);
    if (!model.equations.has(name)) {
      const fault = model.slots.has(name) ? 'is exogenous, so an update can set it' : 'is not a variable of the model';
      throw new Refusal(`The target ${called} ${fault}.`, { variable: name });
    }
    for (const [period, value] of path) {
      const place = indexOfPeriod(timeline, period);
      const culprit = { variable: name, period };
      if (place < window.start || place > window.end) {
        const range = `${periodAt(timeline, window.start)} to ${periodAt(timeline, window.end)}`;
        throw new Refusal(`The target for ${called} in ${period} is outside the solved periods, ${range}.`, culprit);
      }
      if (place < step.delay) {
        throw new Refusal(
          `With a delay of ${step.delay}, the instruments for ${period} would lie before the data.`,
          culprit,
        );
      }
      byPlace.set(place, [...(byPlace.get(place) ?? []), { name, place, value }]);
    }
  }

  for (const [place, goals] of byPlace) {
    if (goals.length === targets.length) continue;
    const period = periodAt(timeline, place);
    const [lacking] = targets
      .map(([name]) => variableNamed(setup, name))
      .filter((name) => goals.every((goal) => goal.name !== name));
    throw new Refusal(
      `The target ${describedName(document, lacking)} has no value for ${period}. Give all targets the same periods.`,
      {
        variable: lacking,
        period,
      },
    );
  }
  return [...byPlace].sort(([a], [b]) => a - b).map(([, goals]) => goals);
}
