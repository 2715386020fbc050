import { leadOf, type ComparedScenario, type Comparison } from '../../comparison';
import { sideOf } from '../../datatypes';
import { indicatorsOf } from '../../indicator';
import { drawEach } from '../fan/draw-each';
import { usualProbabilities } from '../fan/request';
import { fanOf, summariseDraws } from '../fan/summarise';
import { sentences, type Path, type Paths } from '../paths';
import type { AnswerContext } from '../question';
import { mostVariablesCharted, type ChartRequest } from './request';

function fannedIn(comparison: Comparison, { datatype, fan, panels }: ChartRequest): ComparedScenario[] {
  const { against, scenarios } = comparison;
  if (scenarios.length === 0 || sideOf(datatype) === 'against') return [against];
  const named = scenarios.filter(({ name }) => panels === 'scenario' || fan?.around?.includes(name));
  return named.length > 0 ? named : [leadOf(comparison)];
}

/** The paths with their fans, if the request asks for any and its form can show them. */
export async function withFans(found: Paths, request: ChartRequest, comparison: Comparison, context: AnswerContext) {
  const { fan, form, datatype } = request;
  if (!fan) return found;
  if (!['line', 'area', 'beside'].includes(form)) {
    context.warn('Fans are drawn on line charts. Choose that form to see them.');
    return found;
  }
  const indicators = indicatorsOf(request, comparison).indicators.slice(0, mostVariablesCharted);
  const fanned = fannedIn(comparison, request);
  const { drawn, foot } = await drawEach(fanned, indicators, found.periods, fan, comparison, context);
  const bands = new Map(fanned.map(({ name }, i) => [name, summariseDraws(drawn[i], usualProbabilities)]));
  function withFan(path: Path): Path {
    const quantiles = bands.get(path.scenario)?.[path.name];
    return { ...path, bands: quantiles && fanOf(quantiles, found.periods) };
  }

  const whose = fanned.length < comparison.scenarios.length ? ` of “${fanned[0].name}”` : '';
  const same =
    sideOf(datatype) === 'difference' &&
    !fan.coefficients &&
    'Both sides of a difference get the same shocks, so its fan is narrow.';
  return {
    ...found,
    foot: sentences(found.foot, `The fans hold 50% and 90% of the outcomes${whose}.`, foot, same),
    sets: found.sets.map((set) =>
      sideOf(set.datatype) === sideOf(datatype) ? { ...set, paths: set.paths.map(withFan) } : set,
    ),
  };
}
