import { z } from 'zod';
import type { Table } from '../../data/table';
import { linksSchema } from '../../estimation/linking/link';
import { nameFor } from '../../expression/names';
import type { ModelDocument } from '../../model/document';
import { modelWriterFor } from '../../formats/model-file';
import { compileModel } from '../../model/model';
import { modelBlocks } from '../../model/views/overview';
import type { ItemId, Stored } from '../../project/item';
import { choicesSchema, correctedTable, type Choices } from '../../scenario/new-data/corrections';
import { defineChore, defineItemType, itemId } from '../../engine/feature';
import type { OpenProject } from '../../engine/open-project';
import type { Session } from '../../engine/session';
import { dataType } from '../data/item-type';
import { modelExported } from './hooks';
import { modelChore, modelHandler, type Given, type ModelChore, type OnModel } from './model-chore';
import { renewed, withData } from './renewed';

const spec = z.looseObject({
  origin: z.object({ file: z.string() }).optional(),
  /** A data set that is laid over the model's data, again whenever it changes. */
  data: itemId.optional(),
  /** The names and scales that the data set is taken with. */
  corrections: choicesSchema.optional(),
  /** The estimates whose equations it follows. */
  links: linksSchema.optional(),
});

export type ModelSpec = z.infer<typeof spec>;

export const overlayChore = modelChore(
  'overlay',
  async (document, { table, corrections }: { table: Stored<Table>; corrections?: Choices }, context) => {
    const corrected = correctedTable(await context.read(table), corrections);
    return renewed({ document: withData(document, corrected), warnings: [] }).document;
  },
);
const blocksChore = modelChore('blocks', modelBlocks);
const writeChore = defineChore('models.write', ({ document, name }: { document: ModelDocument; name: string }) =>
  modelWriterFor(name)?.write(document, name),
);

export const itemTypeChores = [overlayChore, blocksChore, writeChore];

export const modelType = defineItemType<ModelSpec, ModelDocument>({
  name: 'model',
  spec,
  inputs: ({ data, links = [] }) => [...links.map(({ estimate }) => estimate), ...(data === undefined ? [] : [data])],
  uses: (column, _, content) =>
    [column.toUpperCase(), nameFor(column)].some((name) => compileModel(content().equations).slots.has(name)),

  async compute(item, session) {
    const { project } = session;
    if (item.spec.data === undefined) return undefined;
    const input = { table: project.stored(project.item(item.spec.data, dataType)), corrections: item.spec.corrections };
    return session.work(overlayChore, { model: project.stored(item), input }, 'Taking the data');
  },

  // Descriptions, groups and layout change no solution, so they put no scenario out of date.
  fingerprint: ({ equations, data, window, solver, keptSolutions }) => ({
    equations,
    data,
    window,
    solver,
    keptSolutions,
  }),

  blocks: (item, session) => session.work(blocksChore, { model: session.project.stored(item), input: undefined }, ''),

  async write(item, name, session) {
    const writer = modelWriterFor(name);
    if (!writer) return undefined;
    let document = { ...session.project.content(item), name: item.name };
    for (const add of writer.holdsScenarios ? session.hooked(modelExported) : [])
      document = await add(item.id, document, session);
    return session.work(writeChore, { document, name }, `Writing ${name}`);
  },
});

export const storedModel = (project: OpenProject, id: ItemId): Stored<ModelDocument> =>
  project.stored(project.item(id, modelType));

export const ask = <Input, Output>(
  chore: ModelChore<Input, Output>,
  model: ItemId,
  input: Input,
  session: Session,
): Promise<Output> => session.work(chore, { model: storedModel(session.project, model), input }, 'Reading the model');

/** The handler of a question that the model alone answers, on a worker. */
export function modelQuery<Shape extends z.ZodRawShape, Output>(
  name: string,
  fields: Shape,
  answer: OnModel<Given<Shape>, Output>,
) {
  const chore = modelChore(name, answer);
  return modelHandler(chore, fields, (input, session) => ask(chore, input.id, input, session));
}
