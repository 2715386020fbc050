/** Estimating a model's own equations: trials, what they would do to the scenarios, and applying them. */
import { z } from 'zod';
import { stage } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import { counted, listInWords } from '../../common/words';
import { periodAt } from '../../data/period';
import { estimateEquation } from '../../estimation/equation/estimate';
import { namesOf, withFreed } from '../../estimation/equation/freed';
import { endOfHistory } from '../../estimation/equation/history';
import { dataFor, estimateVariable, withEstimated } from '../../estimation/equation/in-model';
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
  /** The solution whose history add factors are to keep, and with `keepsForecast` its later periods too. */
  baseline?: Baseline;
  keepsForecast: boolean;
}

/** `history` is the last period that holds in any case. */
function changed(
  document: ModelDocument,
  { changes, baseline, keepsForecast }: Changes,
): Edited & { history?: string } {
  const estimated = changes.map(({ variable, specification }) => estimateVariable(document, variable, specification));
  const edited: Edited = { document: withEstimated(document, estimated).document, warnings: [] };
  if (!baseline) return edited;
  const { start, end } = baseline.window;
  const ends = new Map(estimated.map((one) => [one.variable, endOfHistory(document, one, baseline)]));
  const groups = Map.groupBy(ends.keys(), (variable) => (keepsForecast ? end : (ends.get(variable) ?? -1)));
  const held = [...groups].reduce((before, [last, variables]) => {
    if (last < start) return before;
    const { document, warnings } = keepBaseline(before.document, variables, {
      ...baseline,
      window: { start, end: last },
    });
    return { document, warnings: [...before.warnings, ...warnings] };
  }, edited);
  const last = Math.max(...ends.values());
  return { ...held, history: last < start ? undefined : periodAt(document.data.timeline, last) };
}

/** A baseline or a round of the forecast has an outlook. Any other scenario has an effect, on what it is built on. */
const baseOf = ({ spec, parent }: ScenarioSource): ScenarioSource | undefined => (spec.forecast ? undefined : parent);

/** A published forecast keeps its own model, and so does a scenario on it, unless that is a new round. */
const isOnPublishedModel = (source: ScenarioSource): boolean => {
  const base = baseOf(source);
  return !!source.spec.published || (!!base && isOnPublishedModel(base));
};

export interface Effect extends Movement {
  id: number;
  name: string;
  /** A baseline's or a forecast's own path, and no effect against another. */
  isOutlook: boolean;
  failed?: boolean;
}

async function effectsOf(
  document: ModelDocument,
  input: Changes & { stored: Stored<ModelDocument>; sources: ScenarioSource[] },
  context: ChoreContext,
) {
  const { document: tried, history } = changed(document, input);
  // The tried model is in no project, so it gets a name that only this reader knows.
  const name = hashBytes(JSON.stringify([input.stored, input.changes, input.keepsForecast])) as Stored<ModelDocument>;
  const read = ((stored) => (stored === name ? Promise.resolve(tried) : context.read(stored))) as ChoreContext['read'];
  function onTrial(source: ScenarioSource): ScenarioSource {
    if (isOnPublishedModel(source)) return source;
    const { kept: _, parent, ...rest } = source;
    return { ...rest, model: name, key: source.key + name, parent: parent && onTrial(parent) };
  }

  const effects: (Effect & { size: number })[] = [];
  for (const [i, source] of input.sources.entries()) {
    const progress = stage(context.progress, i / input.sources.length, (i + 1) / input.sources.length);
    const resolve = (one: ScenarioSource) => resolveScenario(one, { ...context, read, progress });
    async function solve(one: ScenarioSource): Promise<Parameters<typeof movementOf>[1]> {
      const base = baseOf(one);
      return base ? [await resolve(one), await resolve(base)] : [await resolve(one)];
    }
    const head = { id: source.id, name: source.name, isOutlook: !baseOf(source) };
    try {
      effects.push({ ...head, ...movementOf(tried, await solve(source), await solve(onTrial(source)), 'New') });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      effects.push({ ...head, failed: true, size: 0, summary: error.message, blocks: [] });
    }
  }
  effects.sort((a, b) => +!!b.failed - +!!a.failed || +b.isOutlook - +a.isOutlook || b.size - a.size);
  return { effects, history };
}

/** The numbers to free, less those that the data cannot tell from the other coefficients. */
function identifiedOf(document: ModelDocument, { variable, specification, keys }: Change & { keys: string[] }) {
  const names = namesOf(specification);
  for (let free = keys; ;) {
    try {
      estimateEquation(withFreed(specification, free), dataFor(document, variable));
      return free;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const rest = free.filter((key) => names.get(key) !== error.culprit.variable);
      if (rest.length === free.length) return free;
      free = rest;
    }
  }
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
  identified: modelChore('identified', identifiedOf),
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

  identifiedIn: handler({ model, ...changeFields, keys: z.array(z.string()) }, ({ model, ...input }, session) =>
    ask(chores.identified, model, input, session),
  ),

  /** What failed, changed sign or moved most comes first. */
  tryAllIn: handler({ model, ...sampleFields }, ({ model, ...input }, session) =>
    session.work(chores.all, { model: storedModel(session.project, model), input }, 'Estimating'),
  ),

  /** On the baseline's levels, and on the effects of the kept scenarios, the largest first. Nothing is changed. */
  effectsIn: handler({ model, ...changesFields }, async ({ model, changes, keepBaseline }, session) => {
    const { project } = session;
    const kept = scenariosOf(project, model).filter(({ revision, spec }) => revision && spec.stored === undefined);
    const sources = kept.map(({ id }) => sourceOf(project, id)).filter((source) => !isOnPublishedModel(source));
    const { baseline } = await baselineToKeep(model, session);
    const stored = storedModel(project, model);
    const input = { changes, baseline, keepsForecast: keepBaseline, stored, sources };
    const found = await session.work(chores.effects, { model: stored, input }, 'Solving');
    return { ...found, published: kept.length - sources.length };
  }),

  applyIn: handler({ model, ...changesFields }, async ({ model, changes, keepBaseline }, session) => {
    const { baseline, warnings } = await baselineToKeep(model, session);
    const variables = changes.map(({ variable }) => variable);
    const label = `Estimate ${variables.length > 3 ? counted(variables.length, 'equation') : listInWords(variables)}`;
    const applied = await revise(
      model,
      chores.apply,
      { changes, baseline, keepsForecast: keepBaseline },
      () => label,
      session,
    );
    return { warnings: [...(keepBaseline ? warnings : []), ...applied.warnings] };
  }),
};
