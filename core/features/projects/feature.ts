import { rm } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { readBytes, writeBytes } from '../../engine/files';
import { examples } from '../examples/examples';
import { defineFeature, handler, itemId, uploadedFile } from '../../engine/feature';
import { projectName } from '../../engine/library';
import { preferencesSchema } from '../../engine/preferences';
import type { Session } from '../../engine/session';

/** Where the user left off: the open item or a group's own page, and each item's tab. */
const placeSchema = z.object({
  item: itemId.optional(),
  page: z.string().optional(),
  tabs: z.record(z.string(), z.string()).default({}),
});

export type Place = z.infer<typeof placeSchema>;

async function openExample(id: string, session: Session): Promise<void> {
  const { library } = session;
  const example = examples.find((candidate) => candidate.id === id);
  if (!example) throw new Refusal(`There is no example "${id}".`);
  const file = library.freePath(example.title);
  const folder = path.join(library.folders.resources, 'examples', example.id);
  session.progress(0, `Preparing “${example.title}”`);
  // It is built out of sight, so that the window opens on a finished project.
  const project = library.load(file, { create: true });
  try {
    const read = async (name: string) => ({ name, bytes: await readBytes(path.join(folder, name)) });
    const item = await example.build(session.on(project), read);
    project.store.setSetting('place', { item });
    project.store.forgetHistory();
    project.store.close();
  } catch (error) {
    project.store.close();
    await rm(file, { force: true });
    throw error;
  }
  library.open(file);
}

export const projects = defineFeature({
  handlers: {
    overview: handler({}, (_, { library }) => ({
      known: library.known(),
      folder: library.folders.projects,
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
    openCopy: handler({ file: uploadedFile }, async ({ file }, { library }) => {
      const copy = library.freePath(projectName(file.name));
      await writeBytes(copy, file.bytes);
      try {
        library.open(copy);
      } catch (error) {
        await rm(copy, { force: true });
        throw error;
      }
    }),

    openExample: handler({ id: z.string() }, ({ id }, session) => openExample(id, session)),

    /** Goes on in a copy in the projects folder. */
    saveCopy: handler({ name: z.string() }, ({ name }, { library, project }) => {
      const copy = library.freePath(name);
      project.store.copyTo(copy);
      library.open(copy);
    }),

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
