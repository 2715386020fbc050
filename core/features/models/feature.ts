import { z } from 'zod';
import { defineFeature, handler, itemId as id, uploadedFile } from '../../engine/feature';
import { readAgain } from '../../formats/model-text';
import { emptyModel } from '../../model/document';
import { matchVariables } from '../../model/select';
import { sourceText } from '../../model/source/recover';
import { catalogueOf } from '../../model/views/catalogue';
import { overviewOf } from '../../model/views/overview';
import { structureView } from '../../model/views/structure';
import { dataType } from '../data/item-type';
import { editingHandlers } from './editing';
import { factsHandlers } from './facts';
import { importModel, readChore, startChore } from './import';
import { itemTypeChores, modelQuery, modelType } from './item-type';
import { choresOf } from './model-chore';

const handlers = {
  ...editingHandlers,
  ...factsHandlers,

  /** A model's file, with any tables of data laid over it. */
  import: handler(
    { file: uploadedFile, data: z.array(uploadedFile).default([]), modelName: z.string().optional() },
    importModel,
  ),

  /** With `data`, it follows that data set. */
  create: handler({ name: z.string().default('New model'), data: id.optional() }, async ({ name, data }, session) => {
    const { project } = session;
    const table = data === undefined ? undefined : project.stored(project.item(data, dataType));
    const content = table ? await session.work(startChore, { name, table }, 'Taking the data') : emptyModel(name);
    return session.add(modelType, { name, spec: table ? { data } : {}, content });
  }),

  /** The model's data at the indexes from `start` up to `end`. A series that it lacks is `null`. */
  cells: handler(
    { id, names: z.array(z.string()), start: z.int().min(0), end: z.int().min(0) },
    ({ id, names, start, end }, { project }) => {
      const { columns } = project.content(project.item(id, modelType)).data;
      return names.map((name) => columns.get(name)?.slice(start, end) ?? null);
    },
  ),

  /** The text as it came in the model's file, for as long as some of it cannot be read. */
  textToMend: handler({ id }, ({ id }, { project }) => {
    const { imported } = project.content(project.item(id, modelType));
    return imported?.unread.length ? { remark: imported.remark, text: imported.text } : undefined;
  }),

  overview: modelQuery('overview', {}, overviewOf),
  catalogue: modelQuery('catalogue', {}, catalogueOf),
  text: modelQuery('text', {}, sourceText),
  match: modelQuery('match', { pattern: z.string() }, (model, { pattern }) =>
    matchVariables(model, pattern, model.data),
  ),
  structure: modelQuery('structure', { part: z.string().optional() }, (model, { part }) => structureView(model, part)),
  unreadLines: modelQuery(
    'unread',
    { text: z.string() },
    (model, { text }) => readAgain(model, { text }).imported?.unread,
  ),
};

export const models = defineFeature({
  types: [modelType],
  chores: [...choresOf(handlers), ...itemTypeChores, readChore, startChore],
  handlers,
});
