import { Refusal } from '../../common/refusal';
import { addFactorOf } from '../../model/companions';
import type { ModelDocument } from '../../model/document';
import { factsOf } from '../../model/facts/facts';
import { modelOf, type Setup } from '../setup';
import { usualMiss } from '../steps/goals/instruments';
import type { WrittenStep } from '../steps/list';
import type { NewSeries } from './preview';

/** The assumptions that can go on from their last outturn with the growth that they had. A rate has no growth to keep. */
export function spliceable(series: readonly NewSeries[], setup: Setup, document: ModelDocument): string[] {
  return series.flatMap(({ name, cells }) => {
    const last = cells.at(-1);
    if (
      !name ||
      !last ||
      last.isHistory ||
      !(last.value / last.old > 0) ||
      last.old === 0 ||
      modelOf(setup).equations.has(name)
    )
      return [];
    return ['flow', 'stock', 'price'].includes(factsOf(document).variable(name).kind) ? name : [];
  });
}

export function outturnStep(
  series: readonly NewSeries[],
  setup: Setup,
  spliced: readonly string[],
  source: string,
): WrittenStep {
  const model = modelOf(setup);
  const taken = series.flatMap(({ name, cells }) =>
    name && cells.length > 0 ? [[name, Object.fromEntries(cells.map(({ period, value }) => [period, value]))]] : [],
  );
  if (taken.length === 0) throw new Refusal(`${source} has no figure that is new to this forecast.`);
  // An equation without past residuals takes no share of an identity's surprise.
  const still = model.endogenous.flatMap((name) => {
    const addFactor = addFactorOf(model, name);
    return addFactor && Number.isNaN(usualMiss(setup, name)) ? [[addFactor, 0]] : [];
  });
  return {
    observe: Object.fromEntries(taken),
    source,
    ...(spliced.length > 0 && { splice: spliced.join(' ') }),
    ...(still.length > 0 && { sigma: Object.fromEntries(still) }),
  };
}
