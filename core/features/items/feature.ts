import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { defineFeature, handler, itemId } from '../../engine/feature';
import { keepItem, updateEverything } from '../../engine/refresh';
import type { Session } from '../../engine/session';
import { exportItem, itemBlocks, writeChore } from './export';

const id = itemId;
const view = z.record(z.string(), z.unknown());
const tags = z.array(z.string().trim().min(1).max(120)).default([]);

const named = (verb: string, ids: number[], { project }: Session): string =>
  ids.length === 1 ? `${verb} “${project.everything().get(ids[0])?.name}”` : `${verb} ${ids.length} items`;

/** What works the same on every type of item. */
export const items = defineFeature({
  chores: [writeChore],
  handlers: {
    create: handler(
      { type: z.string(), name: z.string(), spec: z.unknown(), view: view.optional() },
      (fields, session) => {
        const type = session.project.types.get(fields.type);
        if (!type) throw new Refusal(`There are no items of the type "${fields.type}".`);
        return session.add(type, fields);
      },
    ),

    update: handler(
      {
        id,
        name: z.string().optional(),
        notes: z.string().optional(),
        position: z.number().optional(),
        spec: z.unknown().optional(),
        view: view.optional(),
      },
      ({ id, ...changes }, session) => {
        const verb = changes.name !== undefined ? 'Rename' : changes.position !== undefined ? 'Move' : 'Change';
        session.edit(named(verb, [id], session), (editor) => editor.update(id, changes));
      },
    ),

    duplicate: handler({ id, name: z.string().optional() }, ({ id, name }, session) =>
      session.edit(named('Duplicate', [id], session), (editor) => editor.duplicate(id, name)),
    ),

    remove: handler({ id }, ({ id }, session) =>
      session.edit(named('Delete', [id], session), (editor) => editor.remove(id)),
    ),

    removeAll: handler({ ids: z.array(id) }, ({ ids }, session) =>
      session.edit(named('Delete', ids, session), (editor) => {
        for (const one of ids) if (!session.project.everything().get(one)?.deletedAt) editor.remove(one);
      }),
    ),

    /** Moves items to a folder or the archive, or changes their tags. */
    file: handler(
      {
        ids: z.array(id),
        folder: z.string().trim().max(120).optional(),
        archived: z.boolean().optional(),
        addTags: tags,
        removeTags: tags,
      },
      ({ ids, addTags, removeTags, ...place }, session) => {
        const verb = place.archived ? 'Archive' : Object.keys(place).length > 0 ? 'Move' : 'Tag';
        session.edit(named(verb, ids, session), (editor) => {
          for (const one of ids) {
            const kept = session.project.item(one).tags.filter((tag) => !removeTags.includes(tag));
            editor.update(one, { view: { ...place, tags: [...new Set([...kept, ...addTags])] } });
          }
        });
      },
    ),

    remark: handler({ id, number: z.int(), text: z.string().trim() }, ({ id, number, text }, session) => {
      const remarks = { ...session.project.item(id).remarks, [number]: text || undefined };
      session.edit(named('Remark on', [id], session), (editor) => editor.update(id, { view: { remarks } }));
    }),

    restore: handler({ id }, ({ id }, session) =>
      session.edit(named('Restore', [id], session), (editor) => editor.restore(id)),
    ),

    emptyBin: handler({}, (_, session) => session.project.store.emptyBin()),

    undo: handler({}, (_, session) => session.project.store.travel('undo')),

    redo: handler({}, (_, session) => session.project.store.travel('redo')),

    keep: handler({ id }, ({ id }, session) => keepItem(id, session)),

    updateEverything: handler({}, (_, session) => updateEverything(session)),

    revisions: handler({ id }, ({ id }, { project }) => project.revisions(project.item(id))),

    revert: handler({ id, revision: z.int() }, ({ id, revision }, session) =>
      session.edit(named('Revert', [id], session), (editor) => editor.revert(id, revision)),
    ),

    dropRevision: handler({ id, revision: z.int() }, ({ id, revision }, session) =>
      session.edit(named('Delete a revision of', [id], session), (editor) => editor.dropRevision(id, revision)),
    ),

    blocks: handler({ id }, ({ id }, session) => itemBlocks(id, session)),

    export: handler({ id, fileName: z.string() }, ({ id, fileName }, session) => exportItem(id, fileName, session)),
  },
});
