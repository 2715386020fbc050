import { referenceTo } from '../../data/reference';
import { keepItem } from '../../engine/refresh';
import type { Session } from '../../engine/session';
import { readTable } from '../../formats/read-table';
import type { ItemId } from '../../project/item';
import { dataType } from '../data/item-type';
import { estimateType } from '../estimates/item-type';
import type { JobSpec } from '../jobs/item-type';

/** An example is made afresh for each user, from its files in `resources/examples/<id>/`. */
export interface Example {
  id: string;
  title: string;
  /** One sentence, which says whether the data are invented. */
  summary: string;
  /** Fills the open project, and returns the item to show first. */
  build(session: Session, file: (name: string) => Promise<{ name: string; bytes: Uint8Array }>): Promise<ItemId>;
}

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
  return referenceTo(session.add(dataType, fields));
}

export async function addEstimate(name: string, notes: string, job: JobSpec['job'], session: Session): Promise<ItemId> {
  const id = session.add(estimateType, { name, notes, spec: { job } });
  await keepItem(id, session);
  return id;
}
