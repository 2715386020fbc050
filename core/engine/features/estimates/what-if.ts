import { z } from 'zod';
import { Refusal } from '../../../common/refusal';
import { periodAt } from '../../../data/period';
import { pickedAs } from '../../../estimation/formula/pickers';
import { breakEffectBlocks } from '../../../estimation/linking/break-effect';
import type { ModelBreak } from '../../../estimation/linking/estimated-model';
import { takenFrom } from '../../../estimation/linking/link';
import type { ModelDocument } from '../../../model/document';
import { compileModel } from '../../../model/model';
import type { ItemId } from '../../../project/item';
import { plainText, type Block } from '../../../report/blocks';
import { defineChore, defineItemType, itemId } from '../../feature';
import type { Result } from '../../kinds';
import { keepItem } from '../../refresh';
import type { Session } from '../../session';
import { castOf, resolveCast, type Cast } from '../comparisons/cast';
import { modelType } from '../models/item-type';
import { createScenario, scenariosOf } from '../scenarios/create';
import { scenarioType } from '../scenarios/item-type';
import { useAsModel } from './as-model';
import { estimateType } from './item-type';
import { modelOffered, type KeptEstimate } from './relink';

const spec = z.object({
  /** The scenario without the break, and the one that it starts from. */
  scenario: itemId,
  against: itemId,
  /** The break's series, and the variables whose equations it enters. */
  variables: z.array(z.string()),
  explains: z.array(z.string()),
  /** The data hold those variables as logarithms. */
  inLogs: z.boolean(),
});

export type BreakEffectSpec = z.infer<typeof spec>;

export const effectChore = defineChore(
  'estimates.breakEffect',
  async ({ cast, spec }: { cast: Cast; spec: BreakEffectSpec }, context): Promise<Block[]> => {
    const { against, scenarios, document, window } = await resolveCast(cast, context);
    if (scenarios.length === 0) throw new Refusal('The scenario without the break is in the bin. Restore it.');
    const blocks = breakEffectBlocks({
      actual: against.frame,
      without: scenarios[0].frame,
      window,
      variables: [...new Set([...spec.explains, ...compileModel(document.equations).equations.keys()])],
      inLogs: spec.inLogs ? spec.explains : [],
      describe: (name) => document.descriptions.get(name) ?? name,
    });
    const earlier = spec.variables.some((name) =>
      against.frame.columns.get(name)?.subarray(0, window.start).some(Boolean),
    );
    const caution = `The break began before ${periodAt(against.frame.timeline, window.start)}, the first period that the model can solve. Its effect until then is left out.`;
    return earlier ? [plainText('caution', [caution], { tone: 'warning' }), ...blocks] : blocks;
  },
);

/** It keeps no figures of its own: it shows those that its two scenarios keep. */
export const breakEffectType = defineItemType<BreakEffectSpec, undefined>({
  name: 'break-effect',
  spec,
  inputs: ({ scenario, against }) => [scenario, against],
  blocks({ spec }, session) {
    const cast = castOf(session.project, { against: { id: spec.against }, scenarios: [{ id: spec.scenario }] });
    return session.work(effectChore, { cast, spec }, 'Adding up the effect');
  },
});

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
  return existing?.id ?? session.edit(`Add “${fields.name}”`, (editor) => editor.create(scenarioType, fields));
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

/** The outcome is a bare column that the user said is in logarithms. Under `log()`, the model has the level already. */
const holdsLogs = (result: Result): boolean =>
  'logged' in result && result.logged && pickedAs(result.outcome)?.transform === 'level';

/**
 * Makes the estimate's model, the scenario without one of its breaks, and the item that shows the difference.
 * The break is named by its term or, since a system's modules can share a term, by its series.
 */
export async function whatIfNot(id: ItemId, term: string, session: Session): Promise<ItemId> {
  const { project } = session;
  const { model, baseline } = await useAsModel(id, session.stage(0, 0.7));
  const document = project.content(project.item(model, modelType));
  const parts = takenFrom(document, id)?.breaks.filter((one) => one.term === term || one.variable === term) ?? [];
  if (parts.length === 0) throw new Refusal(`The estimate has no break ${term} on the data as they now are.`);
  const [found] = parts;
  const variables = parts.map(({ variable }) => variable);
  const explains = [...new Set(parts.flatMap((part) => part.explains))];
  const inLogs = holdsLogs(project.content(project.item(id, estimateType)));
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
  const words = column ? `indicator ${column}` : found.description[0].toLowerCase() + found.description.slice(1);
  const steps = [{ update: variables.map((name) => `${name} = 0`).join('\n'), create: false }];
  const display = { variables: explains.slice(0, 12).join(' ') };
  const scenario = createScenario({ parent: against, name: `Without the ${words}`, steps, display }, session);
  await keepItem(scenario, session.stage(0.7, 1));

  const fields = { name: `Effect of the ${words}`, spec: { scenario, against, variables, explains, inLogs } };
  return session.edit(`Add “${fields.name}”`, (editor) => editor.create(breakEffectType, fields));
}
