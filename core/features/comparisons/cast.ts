import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import type { ModelDocument } from '../../model/document';
import type { ItemId, Revision, Stored } from '../../project/item';
import { vocabularyOf } from '../../scenario/setup';
import type { ViewScope } from '../../scenario/views/scope';
import type { ChoreContext } from '../../engine/feature';
import type { OpenProject } from '../../engine/open-project';
import { modelType } from '../models/item-type';
import { resolveScenario, type ResolvedScenario } from '../scenarios/resolve';
import { keptSourceOf, scenarioItem, sourceOf, type ScenarioSource } from '../scenarios/source';
import { scenarioReference, sliderValueSchema, unsavedSchema, type ScenarioReference } from '../scenarios/spec';

export const castFields = {
  against: scenarioReference,
  scenarios: z.array(scenarioReference),
  sliderValues: z.array(sliderValueSchema).optional(),
  unsaved: unsavedSchema.optional(),
  /** Shows changes that are not kept yet, as while a scenario is being edited. */
  live: z.boolean().optional(),
};

export type CastRequest = z.output<z.ZodObject<typeof castFields>>;

/** The scenarios that appear together, ready to go to a worker. */
export interface Cast {
  against: ScenarioSource;
  scenarios: ScenarioSource[];
  /** The model as it is now, for its descriptions and groups. */
  model: Stored<ModelDocument>;
  warnings: string[];
}

/** Whether a kept result was built on another result of `against` than its latest. */
function restsOnEarlier(project: OpenProject, id: ItemId, against: ItemId): boolean {
  const item = scenarioItem(project, id);
  let revision = item.revision;
  // Only a damaged file can hold a circle, which the depth ends.
  for (let depth = 0; revision && depth < 1000; depth++) {
    const { parent } = revision.spec;
    const input: Revision['inputs'][ItemId] | undefined = parent === undefined ? undefined : revision.inputs[parent];
    if (input && parent === against) return input.fingerprint !== scenarioItem(project, against).fingerprint;
    revision = input?.revision === undefined ? undefined : project.revision(item, input.revision);
  }
  return false;
}

/**
 * Kept results are shown until they are updated. But an old result against a new baseline would pass the
 * baseline's change off as the scenario's effect, so then, as for a draft or a slider, all are solved afresh.
 */
export function castOf(project: OpenProject, request: CastRequest): Cast {
  const { against, sliderValues = [], unsaved } = request;
  const items = project.everything();
  const isGone = ({ id }: ScenarioReference): boolean => !items.has(id) || Boolean(items.get(id)?.deletedAt);
  const shown = request.scenarios.filter(
    (one) => !isGone(one) && (one.id !== against.id || one.revision !== against.revision),
  );
  const latest = shown.filter(({ revision }) => revision === undefined);
  const live =
    Boolean(request.live || unsaved) ||
    sliderValues.length > 0 ||
    [against, ...latest].some(({ id }) => !scenarioItem(project, id).revision) ||
    (against.revision === undefined && latest.some(({ id }) => restsOnEarlier(project, id, against.id)));

  const source = (one: ScenarioReference) =>
    live && one.revision === undefined ? sourceOf(project, one.id, request) : keptSourceOf(project, one);
  const scenarios = shown.map(source);
  return {
    against: source(against),
    scenarios,
    model: project.stored(project.item(scenarioItem(project, (shown[0] ?? against).id).spec.model, modelType)),
    warnings: request.scenarios
      .filter(isGone)
      .map(({ id }) => `“${items.get(id)?.name ?? 'A scenario'}” was deleted, so it is left out.`),
  };
}

export interface ResolvedCast extends ViewScope {
  against: ResolvedScenario;
  scenarios: ResolvedScenario[];
  document: ModelDocument;
}

/** In a worker. What it gives can be handed to `viewBlocks`. */
export async function resolveCast(cast: Cast, context: ChoreContext): Promise<ResolvedCast> {
  const against = await resolveScenario(cast.against, context);
  const scenarios: ResolvedScenario[] = [];
  for (const source of cast.scenarios) scenarios.push(await resolveScenario(source, context));
  const document = await context.read(cast.model);
  return { against, scenarios, document, vocabulary: vocabularyOf(document), window: (scenarios[0] ?? against).window };
}

/** What is solved again must be solved with one model, on one timeline. */
export function checkSameTimeline(scenario: ResolvedScenario, against: ResolvedScenario, purpose: string): void {
  const [a, b] = [scenario.frame.timeline, against.frame.timeline];
  if (a.frequency === b.frequency && a.first === b.first && a.length === b.length) return;
  throw new Refusal(
    `“${scenario.name}” and “${against.name}” cover different periods, so ${purpose} cannot be worked out between them.`,
  );
}
