import type { Database } from 'better-sqlite3';
import type { ItemId, Revision, StoredItem } from './item';

type WithJson<Shape, Fields extends keyof Shape> = Omit<Shape, Fields> & Record<Fields, string>;
type ItemRow = WithJson<StoredItem, 'spec' | 'view' | 'revisions'>;
type RevisionRow = WithJson<Revision, 'spec' | 'inputs'>;

const selectItems = `SELECT id, type, name, notes, position, spec, view, revisions,
  created_at AS createdAt, deleted_at AS deletedAt FROM items`;

const toItem = (row: ItemRow): StoredItem => ({
  ...row,
  spec: JSON.parse(row.spec),
  view: JSON.parse(row.view),
  revisions: JSON.parse(row.revisions),
});

/** The tables of items and revisions, as objects. */
export function itemRows(database: Database) {
  const all = database.prepare<[], ItemRow>(selectItems);
  const one = database.prepare<[ItemId], ItemRow>(`${selectItems} WHERE id = ?`);
  const write = database.prepare(`INSERT OR REPLACE INTO items VALUES
    (:id, :type, :name, :notes, :position, :spec, :view, :revisions, :createdAt, :deletedAt)`);
  const remove = database.prepare('DELETE FROM items WHERE id = ?');
  const oneRevision = database.prepare<[number], RevisionRow>(`SELECT id, number, label, spec, content, fingerprint,
    inputs, seed, app_version AS appVersion, created_at AS createdAt, author FROM revisions WHERE id = ?`);
  const addRevision = database.prepare(`INSERT INTO revisions VALUES
    (NULL, :number, :label, :spec, :content, :fingerprint, :inputs, :seed, :appVersion, :createdAt, :author)`);

  return {
    all: (): StoredItem[] => all.all().map(toItem),
    get(id: ItemId): StoredItem | undefined {
      const row = one.get(id);
      return row && toItem(row);
    },
    write(item: Omit<StoredItem, 'id'> & { id: ItemId | null }): ItemId {
      const [spec, view, revisions] = [item.spec, item.view, item.revisions].map((field) => JSON.stringify(field));
      return Number(write.run({ ...item, spec, view, revisions }).lastInsertRowid);
    },
    remove: (id: ItemId): void => void remove.run(id),
    revision(id: number): Revision | undefined {
      const row = oneRevision.get(id);
      return row && { ...row, spec: JSON.parse(row.spec), inputs: JSON.parse(row.inputs) };
    },
    addRevision(revision: Omit<Revision, 'id'>): number {
      const row = { ...revision, spec: JSON.stringify(revision.spec), inputs: JSON.stringify(revision.inputs) };
      return Number(addRevision.run({ ...row, author: row.author ?? null }).lastInsertRowid);
    },
  };
}

export type ItemRows = ReturnType<typeof itemRows>;
