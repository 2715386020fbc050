/** Data on their way to a forecast or a model: gathered on the engine's thread, and previewed on a worker. */
import { z } from 'zod';
import { unlessRefused } from '../../common/refusal';
import type { Table } from '../../data/table';
import { itemId, uploadedFile, type ChoreContext } from '../../engine/feature';
import type { OpenProject } from '../../engine/open-project';
import { readTable } from '../../formats/read-table';
import type { ModelDocument } from '../../model/document';
import { cellSchema, typedValuesSchema, withCells, withValues } from '../../model/revise-data';
import type { Stored } from '../../project/item';
import { choicesSchema, type Choices } from '../../scenario/new-data/corrections';
import { knownToForecast, knownToModel } from '../../scenario/new-data/known';
import { historyInWindow, typedFigures } from '../../scenario/new-data/own-figures';
import { previewNewData } from '../../scenario/new-data/preview';
import { setupOf } from '../../scenario/setup';
import { dataType } from '../data/item-type';
import { modelType } from '../models/item-type';
import { baselineOf } from '../scenarios/create';
import { resolveScenario } from '../scenarios/resolve';
import { sourceOf, type ScenarioSource } from '../scenarios/source';
import type { ScenarioContent } from '../scenarios/spec';

/** The history that a model's own data have in its solved periods. */
export const ownData = { own: true } as const;

const given = z.union([
  uploadedFile,
  z.strictObject({ cells: z.array(cellSchema) }),
  z.strictObject({ path: typedValuesSchema }),
  z.strictObject({ own: z.literal(true) }),
]);

export const newDataFields = {
  /** The forecast or the model that the data are brought to. */
  id: itemId,
  /** A file, typed figures, or a data set of the project. */
  data: z.union([given, itemId]),
  choices: choicesSchema.default({}),
};

export type NewData = z.output<z.ZodObject<typeof newDataFields>>;

export interface Brought {
  model: Stored<ModelDocument>;
  /** Without it the data go to the model, and are held against the last result of its baseline. */
  forecast?: ScenarioSource;
  baseline?: Stored<ScenarioContent>;
  data: z.output<typeof given> | Stored<Table>;
  name: string;
  choices: Choices;
  /** Of a data set that the model follows, or is to. */
  standing?: Choices;
}

export function brought({ id, data, choices }: NewData, project: OpenProject): Brought {
  const forecast = project.item(id).type === modelType.name ? undefined : sourceOf(project, id);
  const model = project.item(forecast?.spec.model ?? id, modelType);
  const baseline = baselineOf(project, model.id)?.revision?.content;
  const to = { model: project.stored(model), forecast, baseline, choices };
  if (typeof data !== 'number')
    return { ...to, data, name: 'name' in data ? data.name : 'own' in data ? 'the model’s data' : 'typed figures' };
  const set = project.item(data, dataType);
  const standing = model.spec.data === data ? (model.spec.corrections ?? {}) : forecast ? undefined : {};
  return { ...to, data: project.stored(set), name: set.name, standing };
}

/** `rest` is the model that the table is laid over. */
async function tableOf(data: Brought['data'], document: ModelDocument, context: ChoreContext) {
  if (typeof data === 'string') return { table: await context.read(data), rest: document };
  if ('bytes' in data) return { table: await readTable(data.bytes, data.name), rest: document };
  if ('own' in data) return { table: historyInWindow(document), rest: document };
  return typedFigures(document, 'cells' in data ? withCells(document, data.cells) : withValues(document, data.path));
}

/** `read` is the model, where the caller has it already. */
export async function previewed(input: Brought, context: ChoreContext, read?: ModelDocument) {
  const document = read ?? (await context.read(input.model));
  const { table, rest } = await tableOf(input.data, document, context);
  const forecast = input.forecast && (await resolveScenario(input.forecast, context));
  const solution = forecast ?? (input.baseline && (await context.read(input.baseline)));
  const known = forecast ? knownToForecast(forecast) : knownToModel(document, solution?.frame);
  const series = previewNewData(table, known, document, input.choices, input.standing);
  const setup = forecast?.setup ?? (known.window && unlessRefused(() => setupOf(document)));
  return { table, rest, document, series, setup };
}
