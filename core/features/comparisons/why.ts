import { RecentlyUsed } from '../../common/recently-used';
import { Refusal } from '../../common/refusal';
import type { RunContext } from '../../job/kind';
import { attributionBlocks } from '../../scenario/attribution/display';
import { changedTerms, equationAttribution } from '../../scenario/attribution/equation';
import { causesOf, modelAttribution } from '../../scenario/attribution/model';
import { termOfKey, type Attribution, type AttributionMethod } from '../../scenario/attribution/result';
import { mostShapleyCauses, mostShapleyTerms } from '../../scenario/attribution/shapley';
import type { Display } from '../../scenario/display';
import { placesOf } from '../../scenario/periods';
import { modelOf } from '../../scenario/setup';
import { perCentCaveat, withCaveat } from '../../scenario/views/per-cent';
import { leadOf, nameInSentence } from '../../scenario/views/scope';
import { defineChore } from '../../engine/feature';
import type { ResolvedScenario } from '../scenarios/resolve';
import { checkSameTimeline, resolveCast, type Cast } from './cast';
import { filledDisplay, labelsOf } from './shown';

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

/** Those that have been filled in. */
function groupsOf(why: Display['why']): Record<string, string> | undefined {
  const groups = new Map<string, string>();
  for (const [name, variables] of why.groups.map((group) => [group.name.trim(), group.variables.trim()])) {
    if (!name || !variables) continue;
    if (groups.has(name)) throw new Refusal(`Two groups are called “${name}”. Give each its own name.`);
    groups.set(name, variables);
  }
  return groups.size > 0 ? Object.fromEntries(groups) : undefined;
}

async function byAssumption(
  name: string,
  [scenario, against]: ResolvedScenario[],
  places: number[],
  why: Display['why'],
  context: RunContext,
): Promise<Explained> {
  checkSameTimeline(scenario, against, 'the part of each assumption');
  const { setup, window } = scenario;
  const question = { names: [name], scenario, against, places, groups: groupsOf(why) };
  const count = causesOf(setup, question).filter(({ members }) => members.length > 0).length;
  const work = 2 ** count * modelOf(setup).endogenous.length * (window.end - window.start + 1);
  const method = why.method ?? (count <= mostShapleyCauses && work <= affordableWork ? 'shapley' : 'oneAtATime');
  context.progress(0, 'Solving with each assumption put back');
  return { found: (await modelAttribution(setup, { ...question, method }, context))[name], method };
}

function byEquation(
  name: string,
  [scenario, against]: ResolvedScenario[],
  places: number[],
  why: Display['why'],
  context: RunContext,
): Explained {
  const model = modelOf(scenario.setup);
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
  const scope = await resolveCast(input.cast, context);
  const { against, vocabulary } = scope;
  const display = filledDisplay(input.display, scope);
  const scenario = scope.scenarios.find(({ id }) => id === display.why.scenario) ?? leadOf(scope);
  const why = scenario === against ? { ...display.why, by: 'overTime' as const } : display.why;
  const model = modelOf(scenario.setup);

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
  const key = JSON.stringify([scenario.key, against.key, name, places, why.by, why.method, why.groups]);
  const explain = why.by === 'assumption' ? byAssumption : byEquation;
  const { found, method } =
    recent.get(key) ?? recent.set(key, await explain(name, [scenario, against], places, why, context));

  const label = labelsOf(display, scope);
  const describe = (other: string): string => (other === 'OTHER' && why.groups.length > 0 ? 'Other' : label(other));
  const words = {
    variable: name,
    against: why.by === 'overTime' ? 'the period before' : nameInSentence(against.name),
    method,
    describe,
  };
  const caveat = perCentCaveat(name, places, scope);
  const measure = why.chart.measure ?? usualMeasure(found, !caveat);
  const [chart, ...figures] = attributionBlocks(found, { ...why.chart, measure }, words, 'why');
  const headed = {
    ...chart,
    subtitle: withCaveat(`${scenario.name} · ${chart.subtitle}`, measure === 'difpctlevel' ? caveat : undefined),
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
