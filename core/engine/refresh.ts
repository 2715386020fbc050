import { messageOf, Refusal } from '../common/refusal';
import type { ItemId } from '../project/item';
import { basisOf } from './editor';
import { inputsFirst, isBehind, type Item } from './item-graph';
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

/** Computes and keeps an item, after whatever it rests on that is a draft or behind. The first failure stops it. */
export async function keepItem(id: ItemId, session: Session): Promise<Refreshed[]> {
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

/** Brings all that is behind up to date, in order. A failure holds back only what rests on it. */
export async function updateEverything(session: Session): Promise<Refreshed[]> {
  const { project } = session;
  const behind = project.list().filter(isBehind);
  const ids = behind.map((item) => item.id);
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
  return done;
}
