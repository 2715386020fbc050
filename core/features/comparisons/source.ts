import { z } from 'zod';
import { freeName } from '../../common/first-free';
import type { ModelDocument } from '../../model/document';
import type { ItemId, Revision, Stored } from '../../project/item';
import type { ComparedScenario, Comparison } from '../../scenario/comparison';
import { unsolvedData } from '../../scenario/solve-scenario';
import type { ChoreContext } from '../../engine/feature';
import type { OpenProject } from '../../engine/open-project';
import { modelType } from '../models/item-type';
import { resolveScenario, type ResolvedScenario } from '../scenarios/resolve';
import { keptSourceOf, scenarioItem, sourceOf, type ScenarioSource } from '../scenarios/source';
import { scenarioReference, sliderValueSchema, unsavedSchema, type ScenarioReference } from '../scenarios/spec';

export const comparedFields = {
  against: scenarioReference,
  scenarios: z.array(scenarioReference),
  sliderValues: z.array(sliderValueSchema).optional(),
  unsaved: unsavedSchema.optional(),
  /** Shows changes that are not kept yet, as while a scenario is being edited. */
  solveAnew: z.boolean().optional(),
};

export type ComparedItems = z.output<z.ZodObject<typeof comparedFields>>;

/** The scenarios that appear together, ready to go to a worker. */
export interface ComparisonSource {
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
export function comparisonSourceOf(project: OpenProject, request: ComparedItems): ComparisonSource {
  const { against, sliderValues = [], unsaved } = request;
  const items = project.everything();
  const isGone = ({ id }: ScenarioReference): boolean => !items.has(id) || Boolean(items.get(id)?.deletedAt);
  const shown = request.scenarios.filter(
    (one) => !isGone(one) && (one.id !== against.id || one.revision !== against.revision),
  );
  const latest = shown.filter(({ revision }) => revision === undefined);
  const solveAnew =
    Boolean(request.solveAnew || unsaved) ||
    sliderValues.length > 0 ||
    [against, ...latest].some(({ id }) => !scenarioItem(project, id).revision) ||
    (against.revision === undefined && latest.some(({ id }) => restsOnEarlier(project, id, against.id)));

  function source(one: ScenarioReference): ScenarioSource {
    const isCurrent = scenarioItem(project, one.id).state === 'current';
    return (solveAnew || isCurrent) && one.revision === undefined
      ? sourceOf(project, one.id, request)
      : keptSourceOf(project, one);
  }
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

export type ResolvedComparison = Comparison<ResolvedScenario & ComparedScenario>;

/** In a worker. Questions tell scenarios apart by their names, which two models may share. */
export async function resolveComparison(source: ComparisonSource, context: ChoreContext): Promise<ResolvedComparison> {
  const all: ResolvedComparison['scenarios'] = [];
  for (const one of [source.against, ...source.scenarios]) {
    const resolved = await resolveScenario(one, context);
    const name = freeName(one.name, (taken) => all.some(({ name }) => name === taken));
    const parent = () => (one.parent ? resolveScenario(one.parent, context) : unsolvedData(resolved.setup));
    all.push({
      ...resolved,
      name,
      origin: one.spec.stored === undefined ? { steps: one.spec.steps, parent } : undefined,
    });
  }
  const [against, ...scenarios] = all;
  return { against, scenarios, document: await context.read(source.model), window: (scenarios[0] ?? against).window };
}
