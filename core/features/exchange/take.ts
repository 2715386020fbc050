import { Cancelled, Refusal } from '../../common/refusal';
import type { OpenProject } from '../../engine/open-project';
import { keepItem } from '../../engine/refresh';
import type { Session } from '../../engine/session';
import type { ItemId } from '../../project/item';
import type { WrittenFile } from '../../export/write/write-blocks';
import { freeColour } from '../scenarios/create';
import { copyItems } from './copy';
import { isWritten, planTaking, type Asked, type Planned } from './plan';

/** A file may hold anything, and whatever fails while it is read is the file's fault. */
export async function readingTheirs<T>(name: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Refusal || error instanceof Cancelled) throw error;
    throw new Refusal(`${name} is damaged, so nothing was taken from it. Ask for another copy.`);
  }
}

/** In memory, so that the sender's file is never upgraded or changed. */
export function openTheirs({ name, bytes }: { name: string; bytes: Uint8Array }, session: Session) {
  return readingTheirs(name, () => {
    const project = session.library.load(name, { bytes });
    project.everything();
    return project;
  });
}

/** An item and all that it rests on, as a project of its own without history. */
export function sendItems(items: ItemId[], name: string, session: Session): WrittenFile[] {
  const small = session.library.load(name, { bytes: new Uint8Array(), create: true });
  try {
    const plan = planTaking(session.project, small, { items });
    const ids = session.on(small).edit('Send', (editor) => copyItems(plan, session.project, small, editor));
    small.store.forgetHistory();
    small.store.setSetting('place', { item: ids.get(items[0]) });
    return [{ name, bytes: small.store.bytes() }];
  } finally {
    small.store.close();
  }
}

export interface Taken {
  id: ItemId;
  name: string;
  type: string;
  action: Planned['action'];
  /** Its revisions as it came, and once it was computed on ours. */
  before?: number;
  after?: number;
  error?: string;
}

/** What cannot even be shown in its own project must not come into ours. */
async function checkContents(plan: Iterable<Planned>, session: Session): Promise<void> {
  for (const { theirs } of [...plan].filter(isWritten)) {
    if (!theirs.revision) continue;
    session.project.typeOf(theirs).fingerprint?.(session.project.content(theirs), theirs.revision.spec);
    await session
      .actionsOf(theirs)
      .blocks?.(theirs, session)
      .catch((error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
      });
  }
}

/** Takes items in one transaction. Those that now rest on something of ours are then computed on it. */
export async function takeItems(from: OpenProject, asked: Asked, fileName: string, session: Session): Promise<Taken[]> {
  const { project } = session;
  const plan = await readingTheirs(fileName, async () => {
    await checkContents(planTaking(from, project, asked).values(), session.on(from).stage(0, 0.5));
    return planTaking(from, project, asked);
  });
  const ids = await readingTheirs(fileName, () =>
    session.edit(`Take from ${fileName}`, (editor) => {
      const copied = copyItems(plan, from, project, editor);
      for (const { theirs, action } of plan.values()) {
        const { id, scope, view } = project.item(copied.get(theirs.id) ?? 0);
        const isShared = project
          .list()
          .some((one) => one.id !== id && one.scope === scope && one.view.colour === view.colour);
        if (action === 'add' && scope && typeof view.colour === 'number' && isShared)
          editor.update(id, { view: { colour: freeColour(project, scope) } });
        // Their choice of baseline does not overrule ours.
        if (action === 'add' && view.baseline && plan.get(theirs.scope ?? 0)?.ours)
          editor.update(id, { view: { baseline: undefined } });
      }
      return copied;
    }),
  );

  const taken: Taken[] = [];
  for (const planned of plan.values()) {
    const { id, name, type, state, inputs } = project.item(ids.get(planned.theirs.id) ?? 0);
    const isReady = inputs.every((input) => project.everything().get(input)?.state === 'current');
    const done: Taken = { id, name, type, action: planned.action };
    taken.push(done);
    if (!isWritten(planned) || state !== 'outOfDate' || planned.theirs.state !== 'current' || !isReady) continue;
    try {
      Object.assign(done, (await keepItem(id, session.stage(0.5, 1))).at(-1));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      done.error = error.message;
    }
  }
  return taken;
}
