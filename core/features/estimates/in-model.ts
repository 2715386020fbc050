/** Estimating a model's own equations: trials, what they would do to the scenarios, and applying them. */
import { z } from 'zod';
import { stage } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import { counted, listInWords } from '../../common/words';
import { estimateVariable, withEstimated } from '../../estimation/equation/in-model';
import { specificationSchema } from '../../estimation/equation/job';
import { byUrgency, findingOf, presentStanding, presentTrial } from '../../estimation/equation/present-change';
import { standingSpecification } from '../../estimation/equation/standing';
import { sampleFields } from '../../job/fields';
import type { ModelDocument } from '../../model/document';
import type { Edited } from '../../model/edit';
import { specifiedVariables } from '../../model/estimated';
import { keepBaseline, type Baseline } from '../../model/revise';
import { hashBytes } from '../../project/hash';
import type { Stored } from '../../project/item';
import { handler, itemId as model, type ChoreContext } from '../../engine/feature';
import { baselineToKeep, revise } from '../models/revise';
import { ask, storedModel } from '../models/item-type';
import { modelChore } from '../models/model-chore';
import { scenariosOf } from '../scenarios/create';
import { resolveScenario } from '../scenarios/resolve';
import { sourceOf, type ScenarioSource } from '../scenarios/source';
import type { Movement } from './moved';
import { movementOf } from './scenario-moved';

export const changeFields = { variable: z.string().toUpperCase(), specification: specificationSchema };
const changesFields = {
  changes: z.array(z.strictObject(changeFields)).min(1),
  keepBaseline: z.boolean().default(false),
};

export type Change = z.output<z.ZodObject<typeof changeFields>>;

interface Changes {
  changes: Change[];
  /** The solution that add factors are to keep. */
  baseline?: Baseline;
}

/** Each is solved twice, and a longer list would not be read. */
const mostScenarios = 12;

function changed(document: ModelDocument, { changes, baseline }: Changes): Edited {
  const estimated = changes.map(({ variable, specification }) => estimateVariable(document, variable, specification));
  const { document: edited } = withEstimated(document, estimated);
  const variables = changes.map(({ variable }) => variable);
  return baseline ? keepBaseline(edited, variables, baseline) : { document: edited, warnings: [] };
}

const rootOf = (source: ScenarioSource): ScenarioSource => (source.parent ? rootOf(source.parent) : source);

async function effectsOf(
  document: ModelDocument,
  input: Changes & { sources: ScenarioSource[] },
  context: ChoreContext,
) {
  const tried = changed(document, input).document;
  // The tried model is in no project, so it gets a name that only this reader knows.
  const name = hashBytes(JSON.stringify([input.changes, !!input.baseline])) as Stored<ModelDocument>;
  const read = ((stored) => (stored === name ? Promise.resolve(tried) : context.read(stored))) as ChoreContext['read'];
  const onTrial = ({ kept: _, parent, ...source }: ScenarioSource): ScenarioSource => ({
    ...source,
    model: name,
    key: source.key + name,
    parent: parent && onTrial(parent),
  });

  const effects: (Movement & { id: number; name: string; failed?: boolean })[] = [];
  for (const [i, source] of input.sources.entries()) {
    const progress = stage(context.progress, i / input.sources.length, (i + 1) / input.sources.length);
    const resolve = (one: ScenarioSource) => resolveScenario(one, { ...context, read, progress });
    const solve = async (one: ScenarioSource): Promise<Parameters<typeof movementOf>[1]> =>
      one.parent ? [await resolve(one), await resolve(rootOf(one))] : [await resolve(one)];
    const head = { id: source.id, name: source.name };
    try {
      effects.push({ ...head, ...movementOf(tried, await solve(source), await solve(onTrial(source)), 'New') });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      effects.push({ ...head, failed: true, summary: error.message, blocks: [] });
    }
  }
  return effects;
}

const chores = {
  standing: modelChore('standing', standingSpecification),
  fit: modelChore('fit', presentStanding),
  trial: modelChore('trial', (document, { variable, specification }: Change) =>
    presentTrial(document, variable, specification),
  ),
  all: modelChore('estimateAll', (document, dates: { start?: string; end?: string }, { progress }) => {
    const variables = specifiedVariables(document);
    const findings = variables.map((variable, i) => {
      progress(i / variables.length, `Estimating ${variable}`);
      const own = standingSpecification(document, variable);
      return findingOf(document, variable, { ...own, start: dates.start ?? own.start, end: dates.end ?? own.end });
    });
    return findings.sort(byUrgency);
  }),
  effects: modelChore('effects', effectsOf),
  apply: modelChore('applyEstimates', changed),
};

export const inModelChores = Object.values(chores);

const { variable } = changeFields;

export const inModelHandlers = {
  /** What estimating an equation starts from. One that has only numbers has no coefficients. */
  specificationIn: handler({ model, variable }, ({ model, variable }, session) =>
    ask(chores.standing, model, variable, session),
  ),

  /** An equation's fit, residuals and tests. */
  fitIn: handler({ model, variable }, ({ model, variable }, session) => ask(chores.fit, model, variable, session)),

  tryIn: handler({ model, ...changeFields }, ({ model, ...change }, session) =>
    session.work(chores.trial, { model: storedModel(session.project, model), input: change }, 'Estimating'),
  ),

  /** What failed, changed sign or moved most comes first. */
  tryAllIn: handler({ model, ...sampleFields }, ({ model, ...input }, session) =>
    session.work(chores.all, { model: storedModel(session.project, model), input }, 'Estimating'),
  ),

  /** On the baseline's levels, and on the effects of the kept scenarios. Nothing is changed. */
  effectsIn: handler({ model, ...changesFields }, async ({ model, changes, keepBaseline }, session) => {
    const { project } = session;
    const kept = scenariosOf(project, model).filter(({ revision, spec }) => revision && spec.stored === undefined);
    const sources = kept.slice(0, mostScenarios).map(({ id }) => sourceOf(project, id));
    const { baseline } = keepBaseline ? await baselineToKeep(model, session) : { baseline: undefined };
    const input = { changes, baseline, sources };
    const effects = await session.work(chores.effects, { model: storedModel(project, model), input }, 'Solving');
    return { effects, untried: kept.length - sources.length };
  }),

  applyIn: handler({ model, ...changesFields }, async ({ model, changes, keepBaseline }, session) => {
    const { baseline, warnings } = keepBaseline ? await baselineToKeep(model, session) : { warnings: [] };
    const variables = changes.map(({ variable }) => variable);
    const label = `Estimate ${variables.length > 3 ? counted(variables.length, 'equation') : listInWords(variables)}`;
    const applied = await revise(model, chores.apply, { changes, baseline }, () => label, session);
    return { warnings: [...warnings, ...applied.warnings] };
  }),
};
