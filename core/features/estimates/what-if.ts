import { Refusal } from '../../common/refusal';
import { periodAt } from '../../data/period';
import { pickedAs } from '../../estimation/formula/pickers';
import type { ModelBreak } from '../../estimation/linking/estimated-model';
import { takenFrom } from '../../estimation/linking/link';
import { goesWithSlope, isSlope, termOf, type BreakRecord } from '../../estimation/search/records';
import type { ModelDocument } from '../../model/document';
import { compileModel } from '../../model/model';
import type { ItemId } from '../../project/item';
import { defineChore } from '../../engine/feature';
import { estimatorOf } from '../kinds';
import { keepItem } from '../../engine/refresh';
import type { Session } from '../../engine/session';
import { modelType } from '../models/item-type';
import { createScenario, scenariosOf } from '../scenarios/create';
import { scenarioType } from '../scenarios/item-type';
import { useAsModel } from './as-model';
import { breakEffectType } from './break-effect';
import { estimateType } from './item-type';
import { modelOffered, type KeptEstimate } from './relink';

/** The period to solve from, if the break precedes the model's window (a forecast's) and the data reach back. */
function earlierStart({ data, window, equations }: ModelDocument, found: ModelBreak): string | undefined {
  const onset = data.columns.get(found.variable)?.findIndex(Boolean) ?? -1;
  if (!window || onset < 0 || onset >= window.start) return undefined;
  const lastGap = (values: Float64Array): number => values.subarray(0, window.start).findLastIndex(Number.isNaN);
  const complete = [...data.columns.values()].reduce((latest, values) => Math.max(latest, lastGap(values) + 1), 0);
  const start = Math.max(onset - 4, complete + compileModel(equations).maxLag);
  return start < window.start ? periodAt(data.timeline, start) : undefined;
}

function baselineFrom(start: string, model: ItemId, session: Session): ItemId {
  const existing = scenariosOf(session.project, model).find(({ spec }) => !spec.parent && spec.start === start);
  const fields = {
    name: `Baseline from ${start}`,
    spec: { model, steps: [], start },
    view: { display: { datatype: 'level' } },
  };
  return existing?.id ?? session.add(scenarioType, fields);
}

/** An indicator of the user's own has a series in each unit of a panel, and is one break all the same. */
const ownIndicator = ({ term }: ModelBreak): string | undefined => /^user:(.*)/s.exec(term)?.[1];

/** Each break under the name by which `whatIfNot` finds it. */
export const breaksChore = defineChore('estimates.breaks', async (estimate: KeptEstimate, context) => {
  const choices = (await modelOffered(estimate, context)).breaks.map((found) => {
    const column = ownIndicator(found);
    return column ? ([found.term, `Indicator ${column}`] as const) : ([found.variable, found.description] as const);
  });
  return Array.from(new Map(choices), ([term, description]) => ({ term, description }));
});

/** The terms that can only be switched off with this one: a step and the changes of slope that it makes up for. */
function termsWith(term: string, all: readonly BreakRecord[] = []): string[] {
  const own = all.find((record) => termOf(record) === term);
  const alongside = all.filter(({ unit, period }) => own && unit === own.unit && period === own.period);
  if (!alongside.some((record) => goesWithSlope(record, all))) return [];
  const terms = alongside.filter((record) => isSlope(record) || goesWithSlope(record, all)).map(termOf);
  return terms.includes(term) ? terms : [];
}

/**
 * Makes the estimate's model, the scenario without one of its breaks, and the item that shows the difference.
 * The break is named by its term or, since a system's modules can share a term, by its series.
 */
export async function whatIfNot(id: ItemId, term: string, session: Session): Promise<ItemId> {
  const { project } = session;
  const { model, baseline } = await useAsModel(id, session.stage(0, 0.7));
  const document = project.content(project.item(model, modelType));
  const estimate = project.item(id, estimateType);
  const kept = estimatorOf(estimate.spec.job)?.breaks?.(project.content(estimate));
  const breaks = takenFrom(document, id)?.breaks ?? [];
  const named = breaks.filter((one) => one.term === term || one.variable === term);
  if (named.length === 0) throw new Refusal(`The estimate has no break ${term} on the data as they now are.`);
  const together = termsWith(named[0].term, kept?.retained);
  const parts = together.length > 0 ? breaks.filter((one) => together.includes(one.term)) : named;
  const [found] = parts;
  const variables = parts.map(({ variable }) => variable);
  const explains = [...new Set(parts.flatMap((part) => part.explains))];
  // A bare column that the user said is in logarithms. Under `log()`, the model has the level already.
  const inLogs = kept?.logged === true && pickedAs(kept.outcome)?.transform === 'level';
  const ownScenarios = scenariosOf(project, model).map((item) => item.id);
  const existing = project
    .list(breakEffectType)
    .find(({ spec }) => spec.variables.join() === variables.join() && ownScenarios.includes(spec.scenario));
  if (existing) {
    if (existing.spec.inLogs !== inLogs) {
      session.edit(`Change “${existing.name}”`, (editor) =>
        editor.update(existing.id, { spec: { ...existing.spec, inLogs } }),
      );
    }
    await keepItem(existing.id, session);
    return existing.id;
  }

  const start = earlierStart(document, found);
  const against = start ? baselineFrom(start, model, session) : baseline;
  const column = ownIndicator(found);
  const own = column ? `indicator ${column}` : found.description[0].toLowerCase() + found.description.slice(1);
  const words = together.length > 0 ? `${own}, with its change of slope` : own;
  const steps = [{ update: variables.map((name) => `${name} = 0`).join('\n'), create: false }];
  const display = { variables: explains.slice(0, 12).join(' ') };
  const scenario = createScenario({ parent: against, name: `Without the ${words}`, steps, display }, session);
  await keepItem(scenario, session.stage(0.7, 1));

  const fields = { name: `Effect of the ${words}`, spec: { scenario, against, variables, explains, inLogs } };
  return session.add(breakEffectType, fields);
}
