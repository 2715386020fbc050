import { Refusal } from '../common/refusal';
import { counted } from '../common/words';
import type { ItemId } from '../project/item';
import { basisOf, type Basis, type Editor } from './editor';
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

/** An item's new content, with what it was made from. */
interface Computed {
  item: Item;
  content: unknown;
  basis: Basis;
  label: string;
}

async function compute(item: Item, session: Session): Promise<Computed | undefined> {
  const { project } = session;
  const type = session.actionsOf(item);
  if (!type.compute) return undefined;
  const basis = basisOf(item, project);
  const content = (await type.compute(item, session)) ?? project.content(item);
  const label =
    item.state === 'outOfDate' ? `Updated: ${item.reason}` : (type.revisionLabel?.(item, project) ?? 'Kept');
  return { item, content, basis, label };
}

function keep({ item, content, basis, label }: Computed, editor: Editor): Refreshed {
  const after = editor.keep(item.id, content, { basis, label });
  return { id: item.id, name: item.name, type: item.type, before: item.revision?.id, after };
}

/** The inputs whose edits an item takes in, even before they are kept. */
const followedInputs =
  (project: OpenProject) =>
  (item: Item): ItemId[] =>
    item.inputs.filter((id) => {
      const input = project.everything().get(id);
      return input && !project.types.get(item.type)?.outlastsEdit?.(input);
    });

/** The project with the edits that these items take in, and with all else as it was kept. */
function following(ids: readonly ItemId[], whole: Session): Session {
  const followed = inputsFirst(ids, whole.project.everything(), followedInputs(whole.project));
  return whole.on(whole.project.asKept(followed.map((item) => item.id)));
}

/** Computes and keeps an item, after whatever it rests on that is a draft or behind. The first failure stops it. */
export async function keepItem(id: ItemId, whole: Session): Promise<Refreshed[]> {
  const session = following([id], whole);
  const { project } = session;
  const target = project.item(id);
  const label = `${target.state === 'outOfDate' ? 'Update' : 'Keep'} “${target.name}”`;
  const order = inputsFirst([id], project.everything()).filter((item) => item.state !== 'current');
  const done: Refreshed[] = [];
  for (const [i, { id: next }] of order.entries()) {
    const item = project.item(next);
    if (item.state === 'current') continue;
    const computed = await compute(item, session.stage(i / order.length, (i + 1) / order.length));
    if (computed) done.push(session.edit(label, (editor) => keep(computed, editor)));
  }
  return done;
}

/** One that cannot be computed stays as it is, and says why when it is opened. */
export async function keepIfPossible(id: ItemId, session: Session): Promise<void> {
  await keepItem(id, session).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
  });
}

/** A write costs more than a quick solve, so results are gathered for this long and written together. */
const gatherMs = 400;

/** A failure holds back only what rests on it. What was computed before a cancel is kept. */
async function keepInOrder(ids: readonly ItemId[], session: Session, label: string): Promise<Refreshed[]> {
  const { project } = session;
  const order = inputsFirst(ids, project.everything()).filter((item) => !item.deletedAt && item.state !== 'current');
  const done = new Map<ItemId, Refreshed>();
  let gathered: Computed[] = [];
  let writtenAt = performance.now();

  function fail({ id, name, type }: Item, error: unknown): void {
    if (!(error instanceof Refusal)) throw error;
    done.set(id, { id, name, type, error: error.message });
  }
  function write(): void {
    const batch = gathered;
    gathered = [];
    if (batch.length === 0) return;
    session.edit(label, (editor) => {
      for (const computed of batch) {
        try {
          done.set(computed.item.id, keep(computed, editor));
        } catch (error) {
          fail(computed.item, error);
        }
      }
    });
    writtenAt = performance.now();
  }

  try {
    for (const [i, next] of order.entries()) {
      const part = session.stage(i / order.length, (i + 1) / order.length);
      part.progress(0, `Updating “${next.name}”`);
      const isAwaited = gathered.some(({ item }) => next.inputs.includes(item.id));
      if (isAwaited || performance.now() - writtenAt > gatherMs) write();
      try {
        const item = project.item(next.id);
        if (item.state === 'current') continue;
        const blocker = item.inputs.map((input) => done.get(input)).find((input) => input?.error);
        if (blocker) throw new Refusal(`It depends on “${blocker.name}”, which could not be updated.`);
        for (const input of item.inputs) project.item(input);
        const computed = await compute(item, part);
        if (computed) gathered.push(computed);
      } catch (error) {
        fail(next, error);
      }
    }
  } finally {
    write();
  }
  return order.flatMap(({ id }) => done.get(id) ?? []);
}

/** As `keepItem`, for many. Each that cannot be computed stays as it is, and the answer says why. */
export const keepAll = (ids: readonly ItemId[], whole: Session): Promise<Refreshed[]> =>
  keepInOrder(ids, following(ids, whole), `Keep ${counted(ids.length, 'item')}`);

/** The edited items that others show as changed, and will until those edits are kept or dropped. */
function awaited(project: OpenProject): Refreshed[] {
  const inputs = new Set(
    project.list().flatMap((item) => (item.reason && !item.archived ? followedInputs(project)(item) : [])),
  );
  const error = 'Its changes are not kept yet, so what depends on it still has the kept figures.';
  const edited = project.list().filter((item) => item.state === 'edited' && inputs.has(item.id));
  return edited.map(({ id, name, type }) => ({ id, name, type, error, unkept: true }));
}

/**
 * Brings all that was kept up to date, in order, as it was kept: an edit made since stays an edit. A failure holds
 * back only what rests on it. What is in the archive stays as it is, unless something else needs it.
 */
export async function updateEverything(whole: Session): Promise<Refreshed[]> {
  const session = whole.on(whole.project.asKept());
  const ids = session.project.list().flatMap((item) => (item.state === 'outOfDate' && !item.archived ? item.id : []));
  const done = await keepInOrder(ids, session, 'Update everything');
  const waitedFor = awaited(whole.project).filter(({ id }) => !done.some((other) => other.id === id && other.error));
  return [...done.filter(({ id }) => waitedFor.every((other) => other.id !== id)), ...waitedFor];
}
