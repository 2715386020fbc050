import { z } from 'zod';
import { readAgain } from '../../formats/model-text';
import { emptyModel } from '../../model/document';
import { matchVariables } from '../../model/select';
import { catalogueOf } from '../../model/views/catalogue';
import { overviewOf } from '../../model/views/overview';
import { structureView } from '../../model/views/structure';
import { defineFeature, handler, itemId as id, uploadedFile } from '../../engine/feature';
import { dataType } from '../data/item-type';
import { editingHandlers } from './editing';
import { editingChores } from './editing-chores';
import { importModel, readChore, startChore } from './import';
import { factsChores, factsHandlers } from './facts';
import { ask, itemTypeChores, modelType, textChore } from './item-type';
import { modelChore } from './model-chore';

const chores = {
  catalogue: modelChore('catalogue', catalogueOf),
  overview: modelChore('overview', overviewOf),
  match: modelChore('match', (document, pattern: string) => matchVariables(document, pattern, document.data)),
  unread: modelChore('unread', (document, text: string) => readAgain(document, { text }).imported?.unread ?? []),
  structure: modelChore('structure', (document, part: string | undefined) => structureView(document, part)),
};

export const models = defineFeature({
  types: [modelType],
  chores: [
    ...Object.values(chores),
    ...itemTypeChores,
    ...editingChores,
    ...Object.values(factsChores),
    readChore,
    startChore,
  ],
  handlers: {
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
      return session.edit(`Add “${name}”`, (editor) =>
        editor.create(modelType, { name, spec: table ? { data } : {}, content }),
      );
    }),

    overview: handler({ id }, ({ id }, session) => ask(chores.overview, id, undefined, session)),

    catalogue: handler({ id }, ({ id }, session) => ask(chores.catalogue, id, undefined, session)),

    /** The model's data at the places from `start` up to `end`. A series that it lacks is `null`. */
    cells: handler(
      { id, names: z.array(z.string()), start: z.int().min(0), end: z.int().min(0) },
      ({ id, names, start, end }, { project }) => {
        const { columns } = project.content(project.item(id, modelType)).data;
        return names.map((name) => columns.get(name)?.slice(start, end) ?? null);
      },
    ),

    match: handler({ id, pattern: z.string() }, ({ id, pattern }, session) => ask(chores.match, id, pattern, session)),

    text: handler({ id }, ({ id }, session) => ask(textChore, id, undefined, session)),

    /** The text as it came in the model's file, for as long as some of it cannot be read. */
    textToMend: handler({ id }, ({ id }, { project }) => {
      const { imported } = project.content(project.item(id, modelType));
      return imported?.unread.length ? { remark: imported.remark, text: imported.text } : undefined;
    }),

    unreadLines: handler({ id, text: z.string() }, ({ id, text }, session) => ask(chores.unread, id, text, session)),

    structure: handler({ id, part: z.string().optional() }, ({ id, part }, session) =>
      ask(chores.structure, id, part, session),
    ),
  },
});
