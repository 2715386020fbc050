import { readTable } from '../../formats/read-table';
import { referenceTo } from '../../data/reference';
import { dataType } from '../data/item-type';
import type { Session } from '../../engine/session';

interface DataSet {
  name: string;
  notes: string;
  file: { name: string; bytes: Uint8Array };
  /** By column, its description and unit. */
  labels?: Record<string, readonly [description: string, unit: string]>;
}

/** Returns the reference by which a job names it. */
export async function addDataSet({ name, notes, file, labels = {} }: DataSet, session: Session): Promise<string> {
  const table = await readTable(file.bytes, file.name);
  const columns = table.columns.map((column) => {
    const [description, unit] = labels[column.name] ?? [];
    return { ...column, description, unit };
  });
  const fields = { name, notes, spec: { origin: { file: file.name } }, content: { ...table, columns } };
  return referenceTo(session.edit(`Add “${name}”`, (editor) => editor.create(dataType, fields)));
}
