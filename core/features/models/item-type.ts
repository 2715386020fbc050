import { z } from 'zod';
import type { Table } from '../../data/table';
import { linksSchema } from '../../estimation/linking/link';
import { withTable } from '../../model/build';
import type { ModelDocument } from '../../model/document';
import { writePcim } from '../../formats/model-file';
import { withHistoryRenewed } from '../../model/history';
import { sourceText } from '../../model/source/recover';
import { modelBlocks } from '../../model/views/overview';
import type { ItemId, Stored } from '../../project/item';
import { defineChore, defineItemType, itemId } from '../../engine/feature';
import type { OpenProject } from '../../engine/open-project';
import { dataType } from '../data/item-type';
import { relink } from '../estimates/relink';
import { onlyTrialsEdited } from '../estimates/trials';
import { modelChore } from './model-chore';

const spec = z.looseObject({
  origin: z.object({ file: z.string() }).optional(),
  /** A data set that is laid over the model's data, again whenever it changes. */
  data: itemId.optional(),
  /** The estimates whose equations it follows. */
  links: linksSchema.optional(),
});

export type ModelSpec = z.infer<typeof spec>;

export const overlayChore = modelChore('overlay', async (document, table: Stored<Table>, context) =>
  withHistoryRenewed(withTable(document, await context.read(table))),
);
const blocksChore = modelChore('blocks', modelBlocks);
export const textChore = modelChore('text', sourceText);
const pcimChore = defineChore('models.pcim', writePcim);

export const itemTypeChores = [overlayChore, blocksChore, textChore, pcimChore];

export const modelType = defineItemType<ModelSpec, ModelDocument>({
  name: 'model',
  spec,
  inputs: ({ data, links = [] }) => [...links.map(({ estimate }) => estimate), ...(data === undefined ? [] : [data])],
  outlastsEdit: onlyTrialsEdited,

  async compute(item, session) {
    const { project } = session;
    const { data, links } = item.spec;
    const input = data === undefined ? undefined : project.stored(project.item(data, dataType));
    const overlaid =
      input && (await session.work(overlayChore, { model: project.stored(item), input }, 'Taking the data'));
    return links ? relink(item.id, overlaid || project.content(item), links, session) : overlaid || undefined;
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
    if (/\.frm$/i.test(name)) {
      const text = await session.work(
        textChore,
        { model: session.project.stored(item), input: undefined },
        `Writing ${name}`,
      );
      return [{ name, bytes: new TextEncoder().encode(text) }];
    }
    if (!/\.pcim$/i.test(name)) return undefined;
    // Scenarios rest on models, so these modules cannot be loaded before this one.
    const { scenariosForFile } = await import('../scenarios/for-file');
    const { reportsForFile } = await import('./reports-for-file');
    const solved = await scenariosForFile(item.id, session);
    const document = { ...solved, name: item.name, reports: await reportsForFile(item.id, solved, session) };
    return [{ name, bytes: await session.work(pcimChore, document, `Writing ${name}`) }];
  },
});

export const storedModel = (project: OpenProject, id: ItemId): Stored<ModelDocument> =>
  project.stored(project.item(id, modelType));
