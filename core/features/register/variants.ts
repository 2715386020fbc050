import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { freeName } from '../../common/first-free';
import { defineChore, defineItemType, itemId } from '../../engine/feature';
import type { OpenProject } from '../../engine/open-project';
import type { ComparedScenario } from '../../scenario/comparison';
import { pinnedPattern } from '../../scenario/questions/request';
import { variantBlocks, type Variants } from '../../scenario/variants';
import { resolveScenario } from '../scenarios/resolve';
import { keptSourceOf, lineageOf, scenarioItem, sourceOf, type ScenarioSource } from '../scenarios/source';
import { scenarioReference, type ScenarioReference } from '../../scenario/reference';

const spec = z.object({
  scenario: itemId,
  /** An earlier revision of a baseline brings the model as it was then. */
  bases: z.array(scenarioReference),
  variables: z.string().default(pinnedPattern),
  year: z.string().optional(),
});

export type VariantsSpec = z.output<typeof spec>;

export const variantsChore = defineChore(
  'register.variants',
  async ({ sources, ...asked }: Omit<Variants, 'bases'> & { sources: ScenarioSource[] }, context) => {
    const bases: ComparedScenario[] = [];
    for (const source of sources) {
      const name = freeName(source.name, (taken) => bases.some((base) => base.name === taken));
      bases.push({ ...(await resolveScenario(source, context)), name });
    }
    return variantBlocks({ ...asked, bases }, context.progress);
  },
);

function baseSource(base: ScenarioReference, model: number, project: OpenProject): ScenarioSource {
  const source = base.revision === undefined ? sourceOf(project, base.id) : keptSourceOf(project, base);
  const other = source.spec.model === model ? undefined : project.everything().get(source.spec.model);
  return other ? { ...source, name: `${other.name}: ${source.name}` } : source;
}

/** One scenario under several baselines or models. It keeps no figures: they are solved when it is shown. */
export const variantsType = defineItemType<VariantsSpec, undefined>({
  name: 'variants',
  spec,
  inputs: ({ scenario, bases }) => [scenario, ...bases.map(({ id }) => id)],
  blocks({ spec: { scenario, bases, variables, year } }, session) {
    const { project } = session;
    const { name, spec: own } = scenarioItem(project, scenario);
    if (bases.length === 0) throw new Refusal('Choose the baselines to try the scenario under.');
    const built = bases.find(({ id }) => lineageOf(project, id).some((item) => item.id === scenario));
    if (built)
      throw new Refusal(`“${project.item(built.id).name}” has “${name}” in it already. Choose another baseline.`);
    const sources = bases.map((base) => baseSource(base, own.model, project));
    const { steps } = sourceOf(project, scenario).spec;
    return session.work(variantsChore, { name, steps, sources, variables, year }, 'Solving');
  },
});
