import type { RunContext } from '../../job/kind';
import { sideOf } from '../../scenario/datatypes';
import type { Display } from '../../scenario/display';
import { usualProbabilities } from '../../scenario/uncertainty/request';
import { summariseDraws } from '../../scenario/uncertainty/summarise';
import { mostVariablesCharted } from '../../scenario/views/chart';
import type { ViewScope } from '../../scenario/views/scope';
import type { ResolvedScenario } from '../scenarios/resolve';
import type { ResolvedCast } from './cast';
import { drawEach } from './draws';
import { variablesShown } from './shown';

function fannedIn({ against, scenarios }: ResolvedCast, { datatype, fan, chart }: Display): ResolvedScenario[] {
  if (scenarios.length === 0 || sideOf(datatype) === 'against') return [against];
  if (fan.around === 'all' || chart.panels === 'scenario') return scenarios;
  return [scenarios.find(({ id }) => id === fan.around) ?? scenarios[0]];
}

/** The scope with bands on its scenarios, if the display asks for fans and its form can show them. */
export async function withFans(
  scope: ResolvedCast,
  display: Display,
  context: RunContext,
): Promise<{ scope: ViewScope; foot?: string; warnings: string[] }> {
  if (!display.fan.shown) return { scope, warnings: [] };
  if (!['line', 'area', 'beside'].includes(display.chart.form))
    return { scope, warnings: ['Fans are drawn on line charts. Choose that form to see them.'] };

  const { datatype, multiply, denominator } = display;
  const names = variablesShown(display, scope).slice(0, mostVariablesCharted);
  const fanned = fannedIn(scope, display);
  const question = { names, reading: { datatype, multiply, denominator }, display };
  const { drawn, foot, warnings } = await drawEach(fanned, question, scope, context);

  const bands = new Map(fanned.map((one, i) => [one, summariseDraws(drawn[i], usualProbabilities)]));
  const withBands = (one: ResolvedScenario) => ({ ...one, bands: bands.get(one) });
  const whose = fanned.length < scope.scenarios.length ? ` of “${fanned[0].name}”` : '';
  const same =
    sideOf(datatype) === 'difference' ? ' Both sides of a difference get the same shocks, so its fan is narrow.' : '';
  return {
    scope: { ...scope, against: withBands(scope.against), scenarios: scope.scenarios.map(withBands) },
    foot: `The fans hold 50% and 90% of the outcomes${whose}. ${foot}${same}`,
    warnings,
  };
}
