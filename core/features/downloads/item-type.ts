import { z } from 'zod';
import { editableRows, rowsOfTable, type DictionaryRow } from '../../data/remote/dictionary';
import type { Table } from '../../data/table';
import { writeTable } from '../../data/write/write-table';
import type { ItemId } from '../../project/item';
import { defineItemType } from '../../engine/feature';
import type { OpenProject } from '../../engine/open-project';

const spec = z.object({ origin: z.object({ file: z.string() }).optional() });

/** Its content is the table that a job's `dictionary` reads. */
export const dictionaryType = defineItemType<z.infer<typeof spec>, Table>({
  name: 'dictionary',
  spec,
  async blocks(item, { project }) {
    const rows = editableRows(rowsOfTable(project.content(item))).map((row) => ({
      cells: [row.model_varname, row.full_name, row.database, row.dataset_id.replace(/^.*\//, ''), row.geo ?? ''],
    }));
    const columns = ['Name', 'Description', 'Source', 'Dataset', 'Country'].map((label) => ({ label }));
    return [{ type: 'table', id: 'dictionary', title: item.name, columns, rows }];
  },
  async write(item, name, { project }) {
    return /\.(csv|xlsx)$/i.test(name) ? [{ name, bytes: await writeTable(project.content(item), name) }] : undefined;
  },
});

export const rowsOf = (id: ItemId, project: OpenProject): DictionaryRow[] =>
  editableRows(rowsOfTable(project.content(project.item(id, dictionaryType))));
