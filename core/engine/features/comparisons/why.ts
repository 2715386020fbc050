import { RecentlyUsed } from '../../../common/recently-used';
import { Refusal } from '../../../common/refusal';
import type { RunContext } from '../../../job/kind';
import { attributionBlocks } from '../../../scenario/attribution/display';
import { changedTerms, equationAttribution } from '../../../scenario/attribution/equation';
import { causesOf, modelAttribution } from '../../../scenario/attribution/model';
import { termOfKey, type Attribution, type AttributionMethod } from '../../../scenario/attribution/result';
import { mostShapleyCauses, mostShapleyTerms } from '../../../scenario/attribution/shapley';
import type { Display } from '../../../scenario/display';
import { placesOf } from '../../../scenario/periods';
import { modelOf } from '../../../scenario/setting';
import { perCentCaveat, withCaveat } from '../../../scenario/views/per-cent';
import { nameInSentence } from '../../../scenario/views/scope';
import { defineChore } from '../../feature';
import type { ResolvedScenario } from '../scenarios/resolve';
import { checkSameTimeline, resolveCast, type Cast } from './cast';
import { filledDisplay } from './show';

interface Explained {
  found: Attribution;
  method: AttributionMethod;
}

/** So that another chart of the same causes needs no new solves. */
const recent = new RecentlyUsed<string, Explained>(8);

/** Equations times periods times solves that take a second or so. */
const affordableWork = 6e6;
/** The same for one equation, where sharing the outcomes out costs more than evaluating them. */
const affordableEvaluations = 1.5e6;

async function byAssumption(
  name: string,
  [scenario, against]: ResolvedScenario[],
  places: number[],
  why: Display['why'],
  context: RunContext,
): Promise<Explained> {
  checkSameTimeline(scenario, against, 'the part of each assumption');
  const { setting, window } = scenario;
  const usable = why.groups.filter((group) => group.name.trim() && group.variables.trim());
  const groups =
    usable.length > 0 ? Object.fromEntries(usable.map((group) => [group.name.trim(), group.variables])) : undefined;
  const question = { names: [name], scenario, against, places, groups };
  const count = causesOf(setting, question).filter(({ members }) => members.length > 0).length;
  const work = 2 ** count * modelOf(setting).endogenous.length * (window.end - window.start + 1);
  const method = why.method ?? (count <= mostShapleyCauses && work <= affordableWork ? 'shapley' : 'oneAtATime');
  context.progress(0, 'Solving with each assumption put back');
  return { found: (await modelAttribution(setting, { ...question, method }, context))[name], method };
}

function byEquation(
  name: string,
  [scenario, against]: ResolvedScenario[],
  places: number[],
  why: Display['why'],
  context: RunContext,
): Explained {
  const model = modelOf(scenario.setting);
  const question = {
    variable: name,
    scenario: scenario.frame,
    against: why.by === 'overTime' ? undefined : against.frame,
    places,
  };
  const count = changedTerms(model, question).length;
  const isAffordable = count <= mostShapleyTerms && 2 ** count * places.length <= affordableEvaluations;
  const method = why.method ?? (isAffordable ? 'shapley' : 'oneAtATime');
  return { found: equationAttribution(model, { ...question, method }, context.progress), method };
}

/** Per cent of a level misleads for a rate or a balance, and means little for an amount that comes near zero. */
function usualMeasure({ before }: Attribution, isAmount: boolean): 'difpctlevel' | 'level' {
  const levels = Object.values(before).filter((value) => value !== null);
  return isAmount && Math.min(...levels) > Math.max(...levels) / 1000 ? 'difpctlevel' : 'level';
}

export const whyChore = defineChore('comparisons.why', async (input: { cast: Cast; display: Display }, context) => {
  const { cast } = input;
  const scope = await resolveCast(cast, context);
  const { against, vocabulary } = scope;
  const display = filledDisplay(input.display, scope);
  const which = Math.max(
    0,
    cast.scenarios.findIndex(({ id }) => id === display.why.scenario),
  );
  const scenario = scope.scenarios.at(which) ?? against;
  const why = scenario === against ? { ...display.why, by: 'overTime' as const } : display.why;
  const model = modelOf(scenario.setting);

  const walked = why.trail.filter((name) => model.equations.has(name));
  const trail =
    walked.length > 0
      ? walked
      : vocabulary
          .select(display.variables, scenario.frame)
          .filter((name) => model.equations.has(name))
          .slice(0, 1);
  const name = trail.at(-1);
  if (!name) throw new Refusal('None of the variables shown has an equation. Choose one that the model explains.');

  const places = placesOf(display, scenario.frame.timeline, scenario.window);
  const key = JSON.stringify([
    cast.scenarios.at(which)?.key,
    cast.against.key,
    name,
    places,
    why.by,
    why.method,
    why.groups,
  ]);
  const explain = why.by === 'assumption' ? byAssumption : byEquation;
  const { found, method } =
    recent.get(key) ?? recent.set(key, await explain(name, [scenario, against], places, why, context));

  const describe = (other: string): string =>
    display.labels === 'names'
      ? other
      : other === 'OTHER' && why.groups.length > 0
        ? 'Other'
        : vocabulary.describe(other);
  const words = {
    variable: name,
    against: why.by === 'overTime' ? 'the period before' : nameInSentence(against.name),
    describe,
  };
  const caveat = perCentCaveat(name, places, scope);
  const measure = why.chart.measure ?? usualMeasure(found, !caveat);
  const [chart, ...figures] = attributionBlocks(found, { ...why.chart, measure }, words, 'why');
  const how =
    method === 'shapley'
      ? 'The causes add up to the total: what they do jointly is shared out among them (Shapley’s method).'
      : 'Each cause is measured by undoing it alone.';
  const headed = {
    ...chart,
    subtitle: withCaveat(`${scenario.name} · ${chart.subtitle}`, measure === 'difpctlevel' ? caveat : undefined),
    foot: [how, chart.foot].filter(Boolean).join(' '),
  };
  return {
    blocks: [chart.type === 'chart' ? headed : chart, ...figures],
    trail: trail.map((other) => ({ name: other, description: describe(other) })),
    /** The causes that have causes of their own. */
    explainable: [...new Set(Object.keys(found.level).map((term) => termOfKey(term).name))].filter((other) =>
      model.equations.has(other),
    ),
    periods: Object.keys(found.difference),
    by: why.by,
    method,
    measure,
  };
});
