import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { defineFeature, handler, itemId, onHook, uploadedFile } from '../../engine/feature';
import type { Library } from '../../engine/library';
import type { OpenProject } from '../../engine/open-project';
import type { Session } from '../../engine/session';
import { projectExported } from '../items/export';
import { choiceSchema, planTaking } from './plan';
import { references } from './references';
import { openTheirs, readingTheirs, sendItems, takeItems } from './take';
import { misfitsChore, misfitsIn, versionsIn } from './versions';

/** The project that the user is choosing from. A window that is closed never says so, hence only the last is held. */
const visiting = new WeakMap<Library, { token: string; name: string; project: OpenProject }>();

function leave({ library }: Session): void {
  visiting.get(library)?.project.store.close();
  visiting.delete(library);
}

const request = { token: z.string(), items: z.array(itemId), choices: z.array(choiceSchema).default([]) };

function askedIn({ token, ...asked }: z.output<z.ZodObject<typeof request>>, session: Session) {
  const visit = visiting.get(session.library);
  if (visit?.token !== token) throw new Refusal('The file is no longer open. Drop or choose it again.');
  return { ...visit, asked: { ...asked, versionsOf: versionsIn(visit.project, session.project) } };
}

/** Items that go to, and come from, other people's projects. */
export const exchange = defineFeature({
  chores: [misfitsChore],
  extensions: references,
  hooks: [onHook(projectExported, sendItems)],
  handlers: {
    send: handler({ ids: z.array(itemId).min(1), fileName: z.string() }, ({ ids, fileName }, session) =>
      sendItems(ids, fileName, session),
    ),

    /** Lists the items of another project. */
    open: handler({ file: uploadedFile }, async ({ file }, session) => {
      const [project, token] = [await openTheirs(file, session), randomUUID()];
      leave(session);
      visiting.set(session.library, { token, name: file.name, project });
      const all = project.list();
      const items = all.map(({ id, name, type, revision, unreadable }) => ({
        ...{ id, name, type, unreadable, author: revision?.author },
        isBasis: all.some((other) => other.inputs.includes(id)),
      }));
      return { token, items };
    }),

    close: handler({}, (_, session) => leave(session)),

    /** What taking these items would do. It changes nothing. */
    plan: handler(request, (input, session) => {
      const { project, name, asked } = askedIn(input, session);
      return readingTheirs(name, async () => {
        const plan = planTaking(project, session.project, asked);
        const misfits = await misfitsIn(plan, project, session);
        return Array.from(plan, ([id, { theirs, action, ours, alike }]) => ({
          id,
          action,
          ours: ours?.id,
          /** What is here is an earlier revision of ours. */
          isEarlier: action === 'here' && project.typeOf(theirs).ownContent && ours?.fingerprint !== theirs.fingerprint,
          alike: alike.map((one) => one.id),
          misfits: misfits.get(id) ?? [],
        }));
      });
    }),

    take: handler(request, (input, session) => {
      const { project, name, asked } = askedIn(input, session);
      return takeItems(project, asked, name, session);
    }),
  },
});
