import { Refusal } from '../../common/refusal';
import { applyStep, rulesOf, stepInWords, type Step } from '../../data/steps/step';
import type { Table } from '../../data/table';
import type { ItemId } from '../../project/item';
import { keepIfPossible, keepItem } from '../../engine/refresh';
import type { Session } from '../../engine/session';
import { stepChore } from './chores';
import { chosenRoles, dataType, othersOf, replay, sourceOf, subjectOf, type DataItem } from './item-type';
import { dataSetOf, plainTable, type DataSet, type DataSpec, type Origin } from './spec';

interface Revising {
  spec: DataSpec;
  content: DataSet;
  label: string;
  view?: Record<string, unknown>;
  /** It continues the current revision, and takes its place in the list. */
  continues?: boolean;
}

/** Keeps a spec with the content that it gave, unless the item has changed while that was worked out. */
export function revise(item: DataItem, { spec, content, label, view, continues }: Revising, session: Session): void {
  if (session.project.item(item.id).signature !== item.signature)
    throw new Refusal(`“${item.name}” has changed meanwhile. Try again.`);
  session.edit(label, (editor) => {
    editor.update(item.id, { spec, view });
    editor.keep(item.id, content);
    if (continues && item.revision) editor.dropRevision(item.id, item.revision.id);
  });
}

/** Gives a data set a newer source, and does its steps again. */
export async function renewSource(id: ItemId, table: Table, origin: Origin, session: Session): Promise<void> {
  const item = session.project.item(id, dataType);
  const spec = { ...item.spec, origin };
  revise(item, { spec, content: await replay(spec, () => table, session), label: `Import ${origin.file}` }, session);
}

/** The item, once it and whatever it rests on are up to date. */
export async function upToDate(id: ItemId, session: Session): Promise<DataItem> {
  await keepItem(id, session);
  return session.project.item(id, dataType);
}

/** Does a step on a data set, or with `newName` on a new one that follows it. */
export async function addStep(item: DataItem, step: Step, session: Session, newName?: string): Promise<ItemId> {
  const { project } = session;
  const others = othersOf({ steps: [step] }, project);
  const { isQuick, merge, renames } = rulesOf(step);
  const table = isQuick
    ? applyStep(plainTable(project.content(item)), step)
    : await session.work(stepChore, { ...subjectOf(item, project), step, others }, 'Changing the data');
  const roles = Object.entries(chosenRoles(item));
  const view = Object.fromEntries(roles.map(([role, name]) => [role, name && renames ? renames(step, name) : name]));
  if (newName !== undefined) {
    const fields = { name: newName, spec: { base: item.id, steps: [step] }, view, content: dataSetOf(table) };
    return session.add(dataType, fields);
  }

  const nameOf = (id: ItemId): string => project.item(id).name;
  const earlier = item.spec.steps ?? [];
  const last = earlier.at(-1);
  const both =
    last?.type === step.type && item.revision?.label === stepInWords(last, nameOf) ? merge?.(last, step) : undefined;
  const spec = { ...item.spec, steps: both ? [...earlier.slice(0, -1), both] : [...earlier, step] };
  const content = dataSetOf(table, spec.base === undefined ? sourceOf(item, project) : undefined);
  const followers = project.list(dataType).filter(({ state }) => state === 'current');
  revise(
    item,
    { spec, content, view, label: stepInWords(both ?? step, nameOf), continues: both !== undefined },
    session,
  );
  // A new column is no reason to update, so the data sets that follow this one take it at once.
  if (step.type === 'derive' && table.columns.length > project.content(item).columns.length) {
    for (const { id } of followers) await keepIfPossible(id, session);
  }
  return item.id;
}

/** Replaces the step at an index, or with no step removes it, and does them all again. */
export async function replaceStep(
  item: DataItem,
  index: number,
  step: Step | undefined,
  session: Session,
): Promise<void> {
  const earlier = item.spec.steps ?? [];
  if (index >= earlier.length) throw new Refusal(`“${item.name}” has no such step.`);
  const spec = { ...item.spec, steps: earlier.toSpliced(index, 1, ...(step ? [step] : [])) };
  const content = await replay(spec, () => sourceOf(item, session.project), session);
  revise(item, { spec, content, label: `${step ? 'Change' : 'Remove'} step ${index + 1}` }, session);
}
