import { isDeepStrictEqual } from 'node:util';
import { chosenRolesSchema } from '../../data/roles';
import { structureOf, type ChosenRoles, type Structure } from '../../data/structure';
import type { Table } from '../../data/table';
import { writerFor } from '../../data/write/write-table';
import { defineItemType, type ItemType } from '../../engine/feature';
import type { Item } from '../../engine/item-graph';
import type { OpenProject } from '../../engine/open-project';
import type { Session } from '../../engine/session';
import { explorationSchema } from '../../estimation/series/explore/exploration';
import { replayChore, writeChore, type StoredOthers } from './chores';
import { blocksChore, exploreChore, type Subject } from './looking';
import { dataSetOf, dataSpecSchema, joinedIn, plainTable, type DataSet, type DataSpec } from './spec';

export type DataItem = Item<DataSpec, DataSet>;

export const chosenRoles = (item: Item): ChosenRoles => chosenRolesSchema.safeParse(item.view).data ?? {};

/** The columns of time and units, as the user chose them or else as they are detected. */
export const rolesOf = (item: Item, table: Table): Structure => structureOf(table, chosenRoles(item));

export const subjectOf = (item: DataItem, project: OpenProject): Subject => ({
  table: project.stored(item),
  roles: chosenRoles(item),
});

export function othersOf(spec: DataSpec, project: OpenProject): StoredOthers {
  const others = joinedIn(spec).map((id) => project.item(id, dataType));
  return new Map(others.map((other) => [other.id, { name: other.name, table: project.stored(other) }]));
}

export function sourceOf(item: DataItem, project: OpenProject): Table {
  const content = project.content(item);
  return content.source ?? plainTable(content);
}

/** The content that a spec gives. Without a base it starts from `source`. */
export async function replay(spec: DataSpec, source: () => Table, session: Session): Promise<DataSet> {
  const { project } = session;
  const { base, steps = [] } = spec;
  const table = base === undefined ? source() : project.stored(project.item(base, dataType));
  if (typeof table !== 'string' && steps.length === 0) return dataSetOf(table);
  const result = await session.work(replayChore, { table, steps, others: othersOf(spec, project) }, 'Doing the steps');
  return dataSetOf(result, typeof table === 'string' ? undefined : table);
}

// A better description changes no estimate.
const figuresOf = ({ columns }: Table) =>
  columns.map(({ description, unit, kind, seriesFacts, ...figures }) => figures);

function explorationIn(blockId: string) {
  try {
    return explorationSchema.parse(JSON.parse(/^\S+ (\{.*)$/s.exec(blockId)?.[1] ?? ''));
  } catch {
    return undefined;
  }
}

export const dataType: ItemType<DataSpec, DataSet> = defineItemType<DataSpec, DataSet>({
  name: 'data',
  spec: dataSpecSchema,
  inputs: (spec) => [...(spec.base === undefined ? [] : [spec.base]), ...joinedIn(spec)],
  compute: (item, session) => replay(item.spec, () => sourceOf(item, session.project), session),
  fingerprint: (table) => (table.objects === undefined ? figuresOf(table) : [figuresOf(table), table.objects]),
  additions(was, now) {
    const [before, after] = [figuresOf(was), figuresOf(now)];
    const added = after.map(({ name }) => name).filter((name) => before.every((old) => old.name !== name));
    const others = after.filter(({ name }) => !added.includes(name));
    return isDeepStrictEqual([before, was.objects], [others, now.objects]) ? added : undefined;
  },
  blocks: (item, session) => session.work(blocksChore, subjectOf(item, session.project), 'Summarising'),
  async blocksWith(item, id, session) {
    const asked = explorationIn(id);
    return (
      asked && (await session.work(exploreChore, { ...subjectOf(item, session.project), asked }, 'Drawing')).blocks
    );
  },
  async write(item, fileName, session) {
    if (!writerFor(fileName)) return undefined;
    const bytes = await session.work(
      writeChore,
      { table: session.project.stored(item), fileName },
      `Writing ${fileName}`,
    );
    return [{ name: fileName, bytes }];
  },
});
