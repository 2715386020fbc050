import { z } from 'zod';
import { defineChore, itemId, uploadedFile, type ChoreContext } from '../../engine/feature';
import type { OpenProject } from '../../engine/open-project';
import { keepIfPossible } from '../../engine/refresh';
import type { Session } from '../../engine/session';
import type { Table } from '../../data/table';
import { withModelData } from '../../formats/model-text';
import { readTable } from '../../formats/read-table';
import type { ModelDocument } from '../../model/document';
import type { ItemId, Stored } from '../../project/item';
import { datatypes } from '../../scenario/datatypes';
import { displayFrom } from '../../scenario/display';
import { outturnStep, spliceable } from '../../scenario/new-data/as-step';
import { choicesSchema, correctedTable, previewNewData, type Choices } from '../../scenario/new-data/preview';
import { kindOf, stepSchema, type WrittenStep } from '../../scenario/steps/list';
import { dataType } from '../data/item-type';
import { modelType, storedModel } from '../models/item-type';
import { renewed } from '../models/renewed';
import { freeColour } from '../scenarios/create';
import { scenarioType } from '../scenarios/item-type';
import { resolveScenario } from '../scenarios/resolve';
import { scenarioItem, sourceOf, type ScenarioSource } from '../scenarios/source';

export const newDataFields = {
  /** The forecast that the data are brought to. */
  id: itemId,
  /** A file, or a data set of the project. */
  data: z.union([uploadedFile, itemId]),
  choices: choicesSchema.default({}),
};

type NewData = z.output<z.ZodObject<typeof newDataFields>>;

interface Brought {
  source: ScenarioSource;
  model: Stored<ModelDocument>;
  table: z.output<typeof uploadedFile> | Stored<Table>;
  name: string;
  choices: Choices;
}

function brought({ id, data, choices }: NewData, project: OpenProject): Brought {
  const set = typeof data === 'number' ? project.item(data, dataType) : undefined;
  const table = typeof data === 'number' ? project.stored(project.item(data, dataType)) : data;
  const source = sourceOf(project, id);
  return {
    source,
    model: storedModel(project, source.spec.model),
    table,
    name: set?.name ?? (data as { name: string }).name,
    choices,
  };
}

async function previewed({ source, model, table: given, choices }: Brought, context: ChoreContext) {
  const table = typeof given === 'string' ? await context.read(given) : await readTable(given.bytes, given.name);
  const [forecast, document] = [await resolveScenario(source, context), await context.read(model)];
  const series = previewNewData(table, forecast, document, choices);
  return { table, document, series, setup: forecast.setup, spliced: spliceable(series, forecast.setup, document) };
}

const previewChore = defineChore('forecasts.preview', async (input: Brought, context) => {
  const { series, spliced, table } = await previewed(input, context);
  return { series, spliced, warnings: table.warnings };
});

const stepChore = defineChore('forecasts.outturns', async (input: Brought & { splice: boolean }, context) => {
  const { series, setup, spliced } = await previewed(input, context);
  return outturnStep(series, setup, input.splice ? spliced : [], input.name);
});

const modelDataChore = defineChore('forecasts.modelData', async (input: Brought, context) => {
  const { series, table, document } = await previewed(input, context);
  return renewed({ document: withModelData(document, correctedTable(table, series)), warnings: [] });
});

export const newDataChores = [previewChore, stepChore, modelDataChore];

export const preview = (asked: NewData, session: Session) =>
  session.work(previewChore, brought(asked, session.project), 'Reading the data');

/** A round that follows a forecast, as a draft. */
export function startRound(parent: ItemId, steps: WrittenStep[], session: Session): ItemId {
  const { spec, view } = scenarioItem(session.project, parent);
  const { variables, labels } = displayFrom(view.display);
  return session.add(scenarioType, {
    name: 'New forecast',
    spec: { model: spec.model, parent, forecast: true, steps: steps.map((step) => stepSchema.parse(step)) },
    view: {
      colour: freeColour(session.project, spec.model),
      display: { variables, labels, datatype: datatypes.outlook },
    },
  });
}

/** Adds outturns to a round that is under way, after those that it has, or starts a round with them. */
export async function takeOutturns(
  { splice, ...asked }: NewData & { splice: boolean },
  session: Session,
): Promise<ItemId> {
  const input = brought(asked, session.project);
  const step = stepSchema.parse(await session.work(stepChore, { ...input, splice }, 'Reading the data'));
  const { spec, locked, state } = scenarioItem(session.project, asked.id);
  if (locked || !spec.forecast) {
    const id = startRound(asked.id, [step], session);
    await keepIfPossible(id, session);
    return id;
  }
  const steps = spec.steps.toSpliced(spec.steps.findLastIndex((other) => kindOf(other) === kindOf(step)) + 1, 0, step);
  session.edit(`Take outturns from ${input.name}`, (editor) => editor.update(asked.id, { spec: { ...spec, steps } }));
  if (state !== 'edited') await keepIfPossible(asked.id, session);
  return asked.id;
}

/** Lays the data over the model's own, with the preview's corrections. */
export async function takeIntoModel(asked: NewData, session: Session): Promise<{ warnings: string[] }> {
  const input = brought(asked, session.project);
  const { document, warnings } = await session.work(modelDataChore, input, 'Changing the model');
  const { id, revision } = session.project.item(input.source.spec.model, modelType);
  const basis = revision && { spec: revision.spec, inputs: revision.inputs };
  session.edit(`Take data from ${input.name}`, (editor) => editor.keep(id, document, { basis }));
  return { warnings };
}
