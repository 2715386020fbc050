import { z } from 'zod';
import { stemOf } from '../../common/file-names';
import { periodsOf } from '../../data/period';
import { readTable } from '../../formats/read-table';
import { defaultDictionary } from '../../data/remote/default-dictionary';
import { dictionaryRowsSchema, dictionaryToTable, editableRows, rowsOfTable } from '../../data/remote/dictionary';
import type { Downloaded } from '../../data/remote/downloaded-table';
import { addressOf } from '../../data/remote/obtain';
import { serviceSettings } from '../../data/remote/services';
import { staleWarning } from '../../data/remote/stale';
import { figure } from '../../blocks/blocks';
import { defineChore, defineFeature, handler, itemId, uploadedFile } from '../../engine/feature';
import { copiesChore, fetchChore } from './chores';
import { dataSetsOf, fetchVariables } from './fetch';
import { dictionaryType, rowsOf } from './item-type';

const id = itemId;

const readChore = defineChore('downloads.read', async ({ name, bytes }: z.infer<typeof uploadedFile>) =>
  dictionaryToTable(editableRows(rowsOfTable(await readTable(bytes, name, { allText: true })))),
);

function copyInFull({ row, series }: Downloaded, fetchedAt: Map<string, string>) {
  const { timeline, values, ...about } = series;
  const figures = { periods: periodsOf(timeline), values: Array.from(values, figure) };
  return {
    ...about,
    ...figures,
    stale: staleWarning(row, series),
    name: row.model_varname,
    fetchedAt: fetchedAt.get(addressOf(row)),
  };
}

export const downloads = defineFeature({
  types: [dictionaryType],
  chores: [readChore, fetchChore, copiesChore],
  handlers: {
    /** The built-in dictionary for a country, as an item that can be edited. */
    createDictionary: handler({ country: z.string().default('AT') }, ({ country }, session) => {
      const fields = { name: 'Dictionary', spec: {}, content: dictionaryToTable(defaultDictionary(country)) };
      return session.add(dictionaryType, fields);
    }),

    importDictionary: handler({ file: uploadedFile }, async ({ file }, session) => {
      const content = await session.work(readChore, file, `Reading ${file.name}`);
      const fields = { name: stemOf(file.name), spec: { origin: { file: file.name } }, content };
      return session.edit(`Import ${file.name}`, (editor) => editor.create(dictionaryType, fields));
    }),

    rows: handler({ id }, ({ id }, { project }) => rowsOf(id, project)),

    /** A run of edits is one revision. */
    saveRows: handler({ id, rows: dictionaryRowsSchema }, ({ id, rows }, session) => {
      const { name, revision } = session.project.item(id, dictionaryType);
      const label = 'Edited';
      session.edit(`Edit “${name}”`, (editor) => {
        editor.keep(id, dictionaryToTable(editableRows(rows)), { label });
        if (revision?.label === label) editor.dropRevision(id, revision.id);
      });
    }),

    /** What the project has kept for a dictionary's variables, and the data sets that hold them. */
    copies: handler({ id }, async ({ id }, session) => {
      const { project } = session;
      const fetchedAt = new Map(project.store.downloads().map((copy) => [copy.address, copy.fetchedAt]));
      const copies = await session.work(copiesChore, rowsOf(id, project), 'Reading the downloads');
      return {
        variables: copies.map((copy) => copyInFull(copy, fetchedAt)),
        data: dataSetsOf(id, project).map((item) => item.id),
      };
    }),

    /** Without a dictionary, the built-in one is used. */
    fetch: handler({ dictionary: id.optional(), names: z.array(z.string()) }, ({ dictionary, names }, session) =>
      fetchVariables(dictionary, names, session),
    ),

    /** The addresses that hold while the user has set none. */
    usualAddresses: handler({}, () => {
      const { eurostat, edgar } = serviceSettings();
      return { eurostat, edgar };
    }),
  },
});
