import { Refusal } from '../../../common/refusal';
import { periodsPerYear, type Span } from '../../../data/period';
import { addFactorOf, companionOf } from '../../../model/companions';
import { labelledName } from '../../../model/facts/facts';
import { addFactorsThatFit } from '../../../model/residuals';
import { mean } from '../../../numeric/summary';
import type { InstrumentChoice } from '../../observation';
import { spanOf, type PeriodChoice } from '../../periods';
import { modelOf, variableNamed, type Setup } from '../../setup';
import type { Instrument } from './goal';

const yearsOfHistory = 20;

function historyOf({ document, window }: Setup, asked?: PeriodChoice): Span {
  const { timeline } = document.data;
  const usual = {
    start: Math.max(0, window.start - yearsOfHistory * periodsPerYear[timeline.frequency]),
    end: window.start - 1,
  };
  return asked ? spanOf(asked, timeline, usual) : usual;
}

/** The root mean square of a behavioural variable's past residuals, or NaN if it has none. */
export function usualMiss(setup: Setup, variable: string, history?: PeriodChoice): number {
  const fits = addFactorsThatFit(modelOf(setup), setup.document.data, variable, historyOf(setup, history));
  return Math.sqrt(mean(fits.filter(Number.isFinite).map((fit) => fit * fit)));
}

export function exogenousNamed(setup: Setup, written: string): string {
  const [model, name] = [modelOf(setup), variableNamed(setup, written)];
  if (model.slots.has(name) && !model.equations.has(name)) return name;
  const fault = model.slots.has(name) ? 'has an equation' : 'is not a variable of the model';
  throw new Refusal(
    `The instrument ${labelledName(setup.document, name)} ${fault}. Choose an exogenous variable or an add factor.`,
    { variable: name },
  );
}

export function instrumentsOf(setup: Setup, choice: InstrumentChoice, persists: boolean): Instrument[] {
  const model = modelOf(setup);
  const given = new Map(
    Object.entries(choice.sigma ?? {}).map(([name, sigma]) => [exogenousNamed(setup, name), sigma]),
  );
  const listed =
    choice.instruments === 'auto'
      ? model.endogenous.flatMap((name) => addFactorOf(model, name) ?? [])
      : choice.instruments;
  return listed.map((one): Instrument => {
    if (typeof one !== 'string') {
      const weights = Object.entries(one).map(([name, weight]) => ({ name: exogenousNamed(setup, name), weight }));
      return { weights, persists, sigma: () => 1 };
    }
    const name = exogenousNamed(setup, one);
    const companion = companionOf(model, name);
    const owner = companion?.kind === 'addFactor' ? companion.owner : undefined;
    let known = given.get(name);
    function sigma(): number {
      known ??= owner ? usualMiss(setup, owner, choice.history) : NaN;
      if (!Number.isNaN(known)) return known;
      const why = owner ? 'has no past residual' : 'is no add factor';
      throw new Refusal(`The instrument ${name} ${why}, so its usual move is not known. Give it in "sigma".`, {
        variable: name,
      });
    }
    return { weights: [{ name, weight: 1 }], owner, persists, sigma };
  });
}
