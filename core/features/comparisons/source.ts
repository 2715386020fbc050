import { z } from 'zod';
import { freeName } from '../../common/first-free';
import { listInWords } from '../../common/words';
import type { ModelDocument } from '../../model/document';
import type { Stored } from '../../project/item';
import type { ComparedScenario, Comparison } from '../../scenario/comparison';
import { unsolvedData } from '../../scenario/solve-scenario';
import type { ChoreContext } from '../../engine/feature';
import type { OpenProject } from '../../engine/open-project';
import { resolveParent, resolveScenario, type ResolvedScenario } from '../scenarios/resolve';
import {
  baseFor,
  describingModel,
  keptSourceOf,
  scenarioItem,
  sourceOf,
  type ScenarioSource,
} from '../scenarios/source';
import { scenarioReference, type ScenarioReference } from '../../scenario/reference';
import { sliderValueSchema, unsavedSchema } from '../scenarios/spec';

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
  scenarios: (ScenarioSource & { base?: ScenarioSource })[];
  /** The model as it is now, for its descriptions and groups. */
  model: Stored<ModelDocument>;
  note?: string;
  warnings: string[];
}

const isSame = (a?: ScenarioSource, b?: ScenarioSource): boolean => a?.id === b?.id && a?.key === b?.key;

/** Two options that were built on the same result differ by their own steps alone. */
function changeOfBaseline(scenario: ScenarioSource, base: ScenarioSource): string | undefined {
  const { name, parent, spec } = scenario;
  if (spec.parent === undefined || parent?.key === base.key || (parent && parent.key === base.parent?.key))
    return undefined;
  const built = parent ? `“${parent.name}”` : 'a result that has been deleted';
  return `“${name}” was built on ${built}, so its difference from “${base.name}” includes the change of baseline.`;
}

/** Kept results are shown until they are updated. With a draft or a slider, all that are not current are solved anew. */
export function comparisonSourceOf(project: OpenProject, request: ComparedItems): ComparisonSource {
  const { against: reference, sliderValues = [], unsaved } = request;
  const items = project.everything();
  const isGone = ({ id }: ScenarioReference): boolean => !items.has(id) || Boolean(items.get(id)?.deletedAt);
  const isAgainst = (one: ScenarioReference): boolean => one.id === reference.id && one.revision === reference.revision;
  const shown = request.scenarios.filter((one) => !isGone(one) && !isAgainst(one));
  const latest = [reference, ...shown].filter(({ revision }) => revision === undefined);
  const solveAnew =
    Boolean(request.solveAnew || unsaved) ||
    sliderValues.length > 0 ||
    latest.some(({ id }) => !scenarioItem(project, id).revision);

  function source(one: ScenarioReference): ScenarioSource {
    if (one.revision !== undefined) return keptSourceOf(project, one);
    const kept = solveAnew ? undefined : keptSourceOf(project, one);
    // A result whose baseline has been deleted has no effect to show.
    return kept && (kept.parent || kept.spec.parent === undefined) ? kept : sourceOf(project, one.id, request);
  }
  const named = source(reference);
  const paired = shown.map(source).map((one) => ({ ...one, base: baseFor(one, reference, named) }));
  const isShared = paired.every(({ base }) => isSame(base, paired[0].base));
  const against = isShared ? (paired.at(0)?.base ?? named) : named;
  const pairs = listInWords(
    paired.map(({ name, base }) => `“${name}” against “${base.name}”`),
    6,
  );
  const notes = [
    !isShared && `Each is measured against its own baseline: ${pairs}.`,
    ...paired.map((one) => changeOfBaseline(one, one.base)),
  ];
  return {
    against,
    scenarios: paired.map((one) => ({ ...one, base: isSame(one.base, against) ? undefined : one.base })),
    model: describingModel(project, paired.at(0) ?? named),
    note: notes.filter(Boolean).join(' ') || undefined,
    warnings: request.scenarios
      .filter(isGone)
      .map(({ id }) => `“${items.get(id)?.name ?? 'A scenario'}” was deleted, so it is left out.`),
  };
}

interface Resolved extends ComparedScenario, Omit<ResolvedScenario, 'colour' | 'key'> {
  key: string;
}

export type ResolvedComparison = Comparison<Resolved>;

/** In a worker. Questions tell scenarios apart by their names, which two models may share. */
export async function resolveComparison(source: ComparisonSource, context: ChoreContext): Promise<ResolvedComparison> {
  const all: ResolvedComparison['scenarios'] = [];
  async function resolved(one: ScenarioSource) {
    const known = all.find(({ id, key }) => id === one.id && key === one.key);
    if (known) return known;
    const solution = await resolveScenario(one, context);
    const name = freeName(one.name, (taken) => all.some(({ name }) => name === taken));
    const parent = async () => (await resolveParent(one, context)) ?? unsolvedData(solution.setup);
    const hasSteps = one.spec.stored === undefined && (one.parent || one.spec.parent === undefined);
    all.push({ ...solution, name, origin: hasSteps ? { steps: one.spec.steps, parent } : undefined });
    return all[all.length - 1];
  }
  const against = await resolved(source.against);
  const scenarios: typeof all = [];
  for (const one of source.scenarios)
    scenarios.push({ ...(await resolved(one)), base: one.base && (await resolved(one.base)) });
  const { window } = scenarios[0] ?? against;
  return { against, scenarios, document: await context.read(source.model), window, note: source.note };
}
