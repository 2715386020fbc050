import { randomUUID } from 'node:crypto';
import { renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import type { Database, Statement } from 'better-sqlite3';
import { ensureFolder } from '../common/disk';
import { Refusal } from '../common/refusal';
import { Contents } from './contents';
import { explainingFaults } from './faults';
import { History, type Change } from './history';
import type { ItemEntry, ItemId, Revision, Stored, StoredItem } from './item';
import { openDatabase, type OpenOptions } from './open';
import { itemRows, type ItemRows } from './rows';

/** What an edit may do, all inside one transaction. */
export interface Writer {
  add(item: Omit<StoredItem, 'id'>): ItemId;
  change(id: ItemId, fields: Partial<Omit<StoredItem, 'id'>>): void;
  store<Value>(value: Value): Stored<Value>;
  addRevision(revision: Omit<Revision, 'id'>): number;
}

/** An open project file. It knows nothing of what its items mean. */
export class Project {
  readonly readOnly: boolean;
  private readonly database: Database;
  private readonly rows: ItemRows;
  private readonly contents: Contents;
  private readonly history: History;
  private readonly opening = randomUUID();
  private readonly dataVersion: Statement;
  /** The blobs known to be in the file. It holds only until a transaction ends, since that may be by rolling back. */
  private readonly present = new Set<string>();
  private writes = 0;
  private writer?: Writer;
  /** The items as they were last read, and which of them this process has written since. */
  private known?: { version: unknown; entries: Map<ItemId, ItemEntry>; written: Set<ItemId> };

  constructor(
    readonly file: string,
    options: OpenOptions = {},
  ) {
    this.database = openDatabase(file, options);
    this.readOnly = this.database.readonly;
    try {
      this.rows = itemRows(this.database);
      this.contents = new Contents(this.database);
      this.history = new History(this.database, this.rows);
      this.dataVersion = this.database.prepare('PRAGMA data_version').pluck();
      this.items();
    } catch {
      this.database.close();
      throw new Refusal(`${path.basename(file)} is damaged. Open a backup or an earlier copy.`);
    }
  }

  /** Changes whenever this or another process has written to the file, and when it is opened again. */
  changeMark(): string {
    return this.reading(() => `${this.opening}:${this.writes}:${this.dataVersion.get()}`);
  }

  /** Every item, those in the bin too, in the user's order. An entry is the same object until its row changes. */
  items(): ItemEntry[] {
    const entryOf = (item: StoredItem): [ItemId, ItemEntry] => [
      item.id,
      { item, revision: this.rows.revision(item.revisions.at(-1) ?? 0) },
    ];
    const read = () => {
      const version = this.dataVersion.get();
      const known = this.known?.version === version ? this.known : undefined;
      const rows = known ? [...known.written].flatMap((id) => this.rows.get(id) ?? []) : this.rows.all();
      const entries = new Map([...(known?.entries ?? []), ...rows.map(entryOf)]);
      this.known = { version, entries, written: new Set() };
      return [...entries.values()].sort(({ item: a }, { item: b }) => a.position - b.position || a.id - b.id);
    };
    return this.reading(() => this.database.transaction(read)());
  }

  revision(id: number): Revision | undefined {
    return this.reading(() => this.rows.revision(id));
  }

  read<Value>(stored: Stored<Value>): Value {
    return this.reading(() => this.contents.get(stored) as Value);
  }

  /** Quick, whatever its size: each series in it is only its hash. */
  outline<Value>(stored: Stored<Value>): Value {
    return this.reading(() => this.contents.outline(stored) as Value);
  }

  /** The values of a series in an outline. */
  series(outlined: Float64Array): Float64Array {
    return this.reading(() => this.contents.series(String(outlined)));
  }

  /** An edit inside another is a part of that one. */
  edit<T>(label: string, work: (writer: Writer) => T, joinKey?: string): T {
    const outer = this.writer;
    if (outer) return this.writing(() => work(outer));
    const before = new Map<ItemId, StoredItem | null>();
    const writer: Writer = {
      add: (item) => {
        const id = this.rows.write({ ...item, id: null });
        before.set(id, null);
        this.wrote(id);
        return id;
      },
      change: (id, fields) => {
        const item = this.rows.get(id);
        if (!item) throw new Refusal('That item is no longer in the project.');
        if (!before.has(id)) before.set(id, item);
        this.rows.write({ ...item, ...fields });
        this.wrote(id);
      },
      store: (value) => this.contents.put(value, this.present),
      addRevision: (revision) => this.rows.addRevision(revision),
    };
    return this.writing(() => {
      this.writer = writer;
      const answer = work(writer);
      const changes: Change[] = Array.from(before, ([id, old]) => ({
        id,
        before: old,
        after: this.rows.get(id) ?? null,
      }));
      const real = changes.filter((change) => JSON.stringify(change.before) !== JSON.stringify(change.after));
      if (real.length > 0) this.history.record(label, real, joinKey);
      return answer;
    });
  }

  historyLabels(): ReturnType<History['labels']> {
    return this.reading(() => this.history.labels());
  }

  travel(direction: 'undo' | 'redo'): { label: string; items: ItemId[] } | undefined {
    this.known = undefined;
    return this.writing(() => this.history.travel(direction));
  }

  forgetHistory(): void {
    this.writing(() => this.history.clear());
  }

  /** Deletes for good what is in the bin, the undo history, and whatever only they needed. */
  emptyBin(): void {
    this.known = undefined;
    this.writing(() => {
      this.history.clear();
      this.database.exec(`
        DELETE FROM items WHERE deleted_at IS NOT NULL;
        WITH RECURSIVE needed(id) AS (
          SELECT value FROM items, json_each(items.revisions)
          UNION SELECT input.value ->> 'revision' FROM needed JOIN revisions USING (id), json_each(inputs) AS input
        )
        DELETE FROM revisions WHERE id NOT IN (SELECT id FROM needed WHERE id IS NOT NULL);`);
      const needed = this.database.prepare<[], string>(
        'SELECT content FROM revisions UNION SELECT content FROM downloads',
      );
      this.contents.keepOnly(needed.pluck().all());
    });
    this.reading(() => this.database.exec('VACUUM'));
  }

  /** Settings, such as where the user left off, are outside the undo history. */
  setting(key: string): unknown {
    const select = this.database.prepare<[string], string>('SELECT value FROM settings WHERE key = ?').pluck();
    return JSON.parse(this.reading(() => select.get(key)) ?? 'null');
  }

  setSetting(key: string, value: unknown): void {
    const write = this.database.prepare('INSERT OR REPLACE INTO settings VALUES (?, ?)');
    this.reading(() => write.run(key, JSON.stringify(value ?? null)));
  }

  downloads(): { address: string; content: Stored<Uint8Array>; fetchedAt: string }[] {
    const select = 'SELECT address, content, fetched_at AS fetchedAt FROM downloads ORDER BY address';
    return this.reading(() => this.database.prepare(select).all() as ReturnType<Project['downloads']>);
  }

  keepDownload(address: string, bytes: Uint8Array): void {
    const write = this.database.prepare('INSERT OR REPLACE INTO downloads VALUES (?, ?, ?)');
    this.writing(() => write.run(address, this.contents.put(bytes), new Date().toISOString()));
  }

  /** A failure leaves an existing file at `target` as it was. */
  copyTo(target: string): void {
    if (path.resolve(target) === path.resolve(this.file)) throw new Refusal('Choose another name for the copy.');
    const draft = `${target}.${process.pid}.part`;
    try {
      ensureFolder(path.dirname(target));
      explainingFaults(target, () => this.database.prepare('VACUUM INTO ?').run(draft));
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  }

  /** The whole file. */
  bytes(): Uint8Array {
    return this.reading(() => this.database.serialize());
  }

  close(): void {
    this.database.close();
  }

  private wrote(id: ItemId): void {
    this.known?.written.add(id);
    this.writes++;
  }

  private reading<T>(work: () => T): T {
    if (!this.database.open) throw new Refusal('The project was closed.');
    return explainingFaults(this.file, work);
  }

  private writing<T>(work: () => T): T {
    const outer = this.writer;
    try {
      return this.reading(() => this.database.transaction(work).immediate());
    } catch (error) {
      this.known = undefined;
      throw error;
    } finally {
      this.writer = outer;
      this.present.clear();
      this.writes++;
    }
  }
}
