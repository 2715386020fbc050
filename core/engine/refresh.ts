import { messageOf, Refusal } from '../common/refusal';
import type { ItemId } from '../project/item';
import { basisOf } from './editor';
import { inputsFirst, type Item } from './item-graph';
import type { OpenProject } from './open-project';
import type { Session } from './session';

export interface Refreshed {
  id: ItemId;
  name: string;
  type: string;
  /** The ids of its revisions before and after. */
  before?: number;
  after?: number;
  /** Why it could not be brought up to date. It stays as it was. */
  error?: string;
  /** It has edits that are not kept, for which other items wait. */
  unkept?: boolean;
}

async function recompute(item: Item, session: Session, label: string): Promise<Refreshed | undefined> {
  const { project } = session;
  const type = session.actionsOf(item);
  if (!type.compute) return undefined;
  const basis = basisOf(item, project);
  const content = (await type.compute(item, session)) ?? project.content(item);
  const revisionLabel =
    item.state === 'outOfDate' ? `Updated: ${item.reason}` : (type.revisionLabel?.(item, project) ?? 'Kept');
  session.edit(label, (editor) => editor.keep(item.id, content, { basis, label: revisionLabel }));
  const { id, name } = item;
  return { id, name, type: item.type, before: item.revision?.id, after: project.item(id).revision?.id };
}

/** The inputs whose edits an item takes in, even before they are kept. */
const followedInputs =
  (project: OpenProject) =>
  (item: Item): ItemId[] =>
    item.inputs.filter((id) => {
      const input = project.everything().get(id);
      return input && !project.types.get(item.type)?.outlastsEdit?.(input);
    });

/** Computes and keeps an item, after whatever it rests on that is a draft or behind. The first failure stops it. */
export async function keepItem(id: ItemId, whole: Session): Promise<Refreshed[]> {
  const followed = inputsFirst([id], whole.project.everything(), followedInputs(whole.project));
  const session = whole.on(whole.project.asKept(followed.map((item) => item.id)));
  const { project } = session;
  const target = project.item(id);
  const label = `${target.state === 'outOfDate' ? 'Update' : 'Keep'} “${target.name}”`;
  const order = inputsFirst([id], project.everything()).filter((item) => item.state !== 'current');
  const done: Refreshed[] = [];
  for (const [i, { id: next }] of order.entries()) {
    const item = project.item(next);
    if (item.state === 'current') continue;
    const refreshed = await recompute(item, session.stage(i / order.length, (i + 1) / order.length), label);
    if (refreshed) done.push(refreshed);
  }
  return done;
}

/** One that cannot be computed stays as it is, and says why when it is opened. */
export async function keepIfPossible(id: ItemId, session: Session): Promise<void> {
  await keepItem(id, session).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
  });
}

/** The edited items that others show as changed, and will until those edits are kept or dropped. */
function awaited(project: OpenProject): Refreshed[] {
  const inputs = new Set(
    project.list().flatMap((item) => (item.reason && !item.archived ? followedInputs(project)(item) : [])),
  );
  const error = 'Its changes are not kept yet, so what rests on it still has the kept figures.';
  const edited = project.list().filter((item) => item.state === 'edited' && inputs.has(item.id));
  return edited.map(({ id, name, type }) => ({ id, name, type, error, unkept: true }));
}

/**
 * Brings all that was kept up to date, in order, as it was kept: an edit made since stays an edit. A failure holds
 * back only what rests on it. What is in the archive stays as it is, unless something else needs it.
 */
export async function updateEverything(whole: Session): Promise<Refreshed[]> {
  const session = whole.on(whole.project.asKept());
  const { project } = session;
  const ids = project.list().flatMap((item) => (item.state === 'outOfDate' && !item.archived ? item.id : []));
  const order = inputsFirst(ids, project.everything()).filter((item) => !item.deletedAt && item.state !== 'current');
  const failed = new Map<ItemId, string>();
  const done: Refreshed[] = [];
  for (const [i, { id, name, type }] of order.entries()) {
    const part = session.stage(i / order.length, (i + 1) / order.length);
    part.progress(0, `Updating “${name}”`);
    try {
      const item = project.item(id);
      if (item.state === 'current') continue;
      const blocker = item.inputs.find((input) => failed.has(input));
      if (blocker) throw new Refusal(`It rests on “${failed.get(blocker)}”, which could not be updated.`);
      for (const input of item.inputs) project.item(input);
      const refreshed = await recompute(item, part, 'Update everything');
      if (refreshed) done.push(refreshed);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      failed.set(id, name);
      done.push({ id, name, type, error: messageOf(error) });
    }
  }
  const waitedFor = awaited(whole.project).filter(({ id }) => !failed.has(id));
  return [...done.filter(({ id }) => waitedFor.every((other) => other.id !== id)), ...waitedFor];
}
