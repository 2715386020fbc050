import { Refusal } from '../../common/refusal';
import type { ItemId } from '../../project/item';
import { draftOfForecast } from '../../report/drafts/forecast';
import { draftOfPolicies } from '../../report/drafts/policies';
import { numbered, type ReportScenarios } from '../../report/parts';
import { partsFrom, patternOf } from '../../report/patterns';
import type { Display } from '../../scenario/display';
import { publishedOf } from '../../scenario/rounds';
import { defineChore } from '../../engine/feature';
import type { OpenProject } from '../../engine/open-project';
import type { Session } from '../../engine/session';
import { comparisonSourceOf, resolveComparison, type ComparisonSource } from '../comparisons/source';
import { houseOf } from '../items/house';
import { modelType } from '../models/item-type';
import { scenariosOf } from '../scenarios/create';
import { scenarioItem } from '../scenarios/source';
import { createReport } from './create';
import { fillParts } from './fill';
import { reportType } from './item-types';
import { comparedIn, keepTrial } from './sources';

interface Asked {
  source: ComparisonSource;
  display: Display;
  round?: { record?: ReportScenarios };
}

export const briefingChore = defineChore('reports.briefing', async ({ source, display, round }: Asked, context) => {
  const comparison = await resolveComparison(source, context);
  return round ? draftOfForecast(comparison, display, round.record) : draftOfPolicies(comparison, display);
});

/** Where what is shown is one forecast, that against the last one published before it, and all those before it. */
function roundIn(cast: ReportScenarios, isComparison: boolean, project: OpenProject) {
  const { id, spec } = scenarioItem(project, (cast.scenarios.at(0) ?? cast.against).id);
  if (cast.scenarios.length > 1 || (cast.scenarios.length === 1 && !spec.forecast && !spec.published)) return undefined;
  const published = spec.forecast || spec.published ? publishedOf(scenariosOf(project, spec.model)) : [];
  const rank = published.findIndex((other) => other.id === id);
  const earlier = published.slice(0, rank < 0 ? undefined : rank).map((other) => ({ id: other.id }));
  const before = earlier.at(-1);
  return {
    cast: isComparison ? cast : before ? { against: before, scenarios: [{ id }] } : { against: { id }, scenarios: [] },
    record: before && { against: { id }, scenarios: earlier.slice(-6) },
  };
}

const documentOf = ({ against, scenarios }: ReportScenarios, project: OpenProject) =>
  project.content(project.item(scenarioItem(project, (scenarios.at(0) ?? against).id).spec.model, modelType));

async function draftFrom(from: ItemId, session: Session) {
  const { project } = session;
  await keepTrial(from, session);
  const { name, type } = project.item(from);
  const compared = comparedIn(from, project);
  if (!compared) throw new Refusal(`“${name}” shows no scenario. Choose a scenario, a comparison or an estimate.`);
  const round = roundIn(compared.cast, type !== 'scenario', project);
  const cast = round?.cast ?? compared.cast;
  const asked = { source: comparisonSourceOf(project, cast), display: compared.display, round };
  // A round's name is mostly a date, which says nothing on a cover.
  const isDated = round?.record && !/forecast/i.test(name);
  return {
    name: `${isDated ? 'Forecast' : 'Briefing'}: ${name}`,
    cast,
    ...(await session.work(briefingChore, asked, 'Drafting the briefing')),
  };
}

/** A first draft from a comparison or a scenario. */
export async function makeBriefing(from: ItemId, session: Session): Promise<ItemId> {
  const { name, cast, horizon, sections } = await draftFrom(from, session);
  const parts = sections.map((section) => section.map(numbered));
  // A draft should open without a hole.
  const filled = await fillParts(parts.flat(), { cast, horizon }, session);
  const failed = new Set(filled.flatMap(({ id, error }) => (error ? id : [])));
  const whole = parts.filter((section, i) => i === 0 || section.every(({ id }) => !failed.has(id)));
  return createReport(name, whole.flat(), cast, session, { horizon });
}

export function savePattern(id: ItemId, name: string, session: Session): void {
  const { spec } = session.project.item(id, reportType);
  const house = houseOf(session);
  const others = house.values.patterns.filter((other) => other.name !== name);
  house.change({ patterns: [...others, patternOf(name, spec, spec.cast && documentOf(spec.cast, session.project))] });
}

export async function fillPattern(name: string, from: ItemId, session: Session): Promise<ItemId> {
  const { project } = session;
  const pattern = houseOf(session).values.patterns.find((one) => one.name === name);
  if (!pattern) throw new Refusal(`There is no pattern called “${name}”.`);
  const title = `${name.split(':')[0]}: ${project.item(from).name}`;
  if (!comparedIn(from, project)) {
    await keepTrial(from, session);
    return createReport(title, partsFrom(pattern, { item: from }), undefined, session, pattern.spec);
  }
  const { cast, horizon } = await draftFrom(from, session);
  const parts = partsFrom(pattern, { document: documentOf(cast, project), count: cast.scenarios.length });
  return createReport(title, parts, cast, session, { ...pattern.spec, horizon });
}
