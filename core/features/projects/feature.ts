import { rm } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { defineFeature, handler, itemId, uploadedFile } from '../../engine/feature';
import { readBytes, writeBytes } from '../../engine/files';
import { projectName } from '../../engine/library';
import { preferencesSchema } from '../../engine/preferences';
import type { Session } from '../../engine/session';
import { examples } from '../examples/examples';

/** Where the user left off: the open item or a group's own page, and each item's tab. */
const placeSchema = z.object({
  item: itemId.optional(),
  page: z.string().optional(),
  tabs: z.record(z.string(), z.string()).default({}),
});

export type Place = z.infer<typeof placeSchema>;

/** Opens a new file in the projects folder once `fill` has made it. A failure leaves no file behind. */
async function openNew(name: string, { library }: Session, fill: (file: string) => unknown): Promise<void> {
  const file = library.freePath(name);
  try {
    await fill(file);
    library.open(file);
  } catch (error) {
    await rm(file, { force: true });
    throw error;
  }
}

function openExample(id: string, session: Session): Promise<void> {
  const example = examples.find((candidate) => candidate.id === id);
  if (!example) throw new Refusal(`There is no example "${id}".`);
  const folder = path.join(session.library.folders.resources, 'examples', example.id);
  const read = async (name: string) => ({ name, bytes: await readBytes(path.join(folder, name)) });
  session.progress(0, `Preparing “${example.title}”`);
  // It is built out of sight, so that the window opens on a finished project.
  return openNew(example.title, session, async (file) => {
    const project = session.library.load(file, { create: true });
    try {
      project.store.setSetting('place', { item: await example.build(session.on(project), read) });
      project.store.forgetHistory();
    } finally {
      project.store.close();
    }
  });
}

export const projects = defineFeature({
  handlers: {
    overview: handler({}, (_, { library }) => ({
      known: library.known(),
      examples: examples.map(({ id, title, summary }) => ({ id, title, summary })),
    })),

    create: handler({ name: z.string() }, ({ name }, { library }) =>
      library.open(library.freePath(name), { create: true }),
    ),

    open: handler({ file: z.string() }, ({ file }, { library }) => {
      if (!library.known().some((known) => known.file === file)) throw new Refusal('That project is no longer there.');
      library.open(file);
    }),

    /** A browser gives a file's bytes but not its path, so a copy goes to the projects folder. */
    openCopy: handler({ file: uploadedFile }, ({ file }, session) =>
      openNew(projectName(file.name), session, (copy) => writeBytes(copy, file.bytes)),
    ),

    openExample: handler({ id: z.string() }, ({ id }, session) => openExample(id, session)),

    /** Goes on in a copy in the projects folder. */
    saveCopy: handler({ name: z.string() }, ({ name }, session) =>
      openNew(name, session, (copy) => session.project.store.copyTo(copy)),
    ),

    /** The file itself, to send to someone. It is whole between transactions. */
    download: handler({}, (_, { project }) => ({
      name: path.basename(project.store.file),
      bytes: project.store.bytes(),
    })),

    takeWaitingFiles: handler({}, (_, { library }) => library.waiting.splice(0)),

    close: handler({}, (_, { library }) => library.close()),

    place: handler({}, (_, { project }): Place =>
      placeSchema.catch({ tabs: {} }).parse(project.store.setting('place')),
    ),

    setPlace: handler({ file: z.string(), place: placeSchema }, ({ file, place }, { library }) => {
      const store = library.current?.store;
      if (store?.file === file && !store.readOnly) store.setSetting('place', place);
    }),

    setPreferences: handler({ preferences: preferencesSchema }, ({ preferences }, { library }) =>
      library.settings.change(preferences),
    ),
  },
});
