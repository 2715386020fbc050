import type { Database, Statement } from 'better-sqlite3';
import { binaryFrom, pack, unpack, type Binary, type BinaryType, type LongText } from '../common/pack';
import { RecentlyUsed } from '../common/recently-used';
import { Refusal } from '../common/refusal';
import { bytesOfPart, hashBytes, hashPart, rememberHash } from './hash';

const isLongColumn = (part: Binary | LongText): boolean =>
  part.length >= 100_000 &&
  (Array.isArray(part) || (part instanceof Float64Array && part.byteLength === part.buffer.byteLength));

/** Values stored by content hash: a tree of JSON, whose series and long texts are blobs of their own. */
export class Contents {
  private readonly has: Statement<[string]>;
  private readonly select: Statement<[string], Buffer>;
  private readonly insert: Statement<[string, Uint8Array]>;
  private readonly values = new RecentlyUsed<string, unknown>(12);
  // Values that are in memory together share their equal parts, as they do in the file.
  private readonly parts = new Map<string, WeakRef<WeakKey>>();
  private readonly collected = new FinalizationRegistry<string>((key) => {
    if (!this.parts.get(key)?.deref()) this.parts.delete(key);
  });
  /** The last value with long columns, held so that they are not collected before they are shown. */
  private readonly justStored = new RecentlyUsed<string, unknown>(1);

  constructor(private readonly database: Database) {
    this.has = database.prepare('SELECT 1 FROM blobs WHERE hash = ?');
    this.select = database.prepare<[string], Buffer>('SELECT bytes FROM blobs WHERE hash = ?').pluck();
    this.insert = database.prepare('INSERT OR IGNORE INTO blobs (hash, bytes) VALUES (?, ?)');
  }

  /** `present` gathers the hashes that are in the file, so that a series that many values share is looked up once. */
  put(value: unknown, present = new Set<string>()): string {
    let isLong = false;
    const putPart = (part: Binary | LongText): string => {
      let written: Uint8Array | undefined;
      const bytes = (): Uint8Array => (written ??= bytesOfPart(part));
      const hash = hashPart(part, bytes);
      // A short part is quicker to offer than to look for first.
      if (!present.has(hash) && (part.length < 1000 || !this.has.get(hash))) this.insert.run(hash, bytes());
      present.add(hash);
      // A long column that was just stored is about to be shown, and need not be read back.
      if (isLongColumn(part)) {
        this.shared(hash, Array.isArray(part) ? 'Text' : 'Float64Array', () => part);
        isLong = true;
      }
      return hash;
    };
    const tree = Buffer.from(JSON.stringify(pack(value, { binary: putPart, text: putPart })));
    const hash = hashBytes(tree);
    this.insert.run(hash, tree);
    if (isLong) this.justStored.set(hash, value);
    return hash;
  }

  get(hash: string): unknown {
    const remembered = this.values.get(hash);
    if (remembered !== undefined) return remembered;
    // One transaction takes the file's lock once, not once for each series.
    const read = this.database.transaction(() =>
      unpack(JSON.parse(this.blob(hash).toString()), {
        binary: (part, type) => this.shared(part, type, () => binaryFrom(this.blob(part), type)),
        text: (part) => this.shared(part, 'Text', (): LongText => JSON.parse(this.blob(part).toString())),
      }),
    );
    return this.values.set(hash, read());
  }

  /** A value whose series and long texts are left as their hashes. `note` is told of each. */
  outline(hash: string, note = (part: string): unknown => part): unknown {
    const stand = note as (part: string) => never;
    return unpack(JSON.parse(this.blob(hash).toString()), { binary: stand, text: stand });
  }

  series(hash: string): Float64Array {
    return this.shared(hash, 'Float64Array', () => binaryFrom(this.blob(hash), 'Float64Array')) as Float64Array;
  }

  /** Deletes every blob that none of these values needs. */
  keepOnly(hashes: string[]): void {
    const needed = new Set(hashes);
    for (const hash of new Set(hashes)) this.outline(hash, (part) => needed.add(part));
    const remove = this.database.prepare('DELETE FROM blobs WHERE hash = ?');
    for (const hash of this.database.prepare<[], string>('SELECT hash FROM blobs').pluck().all()) {
      if (!needed.has(hash)) remove.run(hash);
    }
  }

  private shared<Part extends Binary | LongText>(hash: string, type: BinaryType | 'Text', read: () => Part): Part {
    const key = type + hash;
    const inMemory = this.parts.get(key)?.deref();
    if (inMemory) return inMemory as Part;
    const part = read();
    if (typeof part !== 'string') {
      rememberHash(part, hash);
      this.parts.set(key, new WeakRef(part));
      this.collected.register(part, key);
    }
    return part;
  }

  private blob(hash: string): Buffer {
    const bytes = this.select.get(hash);
    if (!bytes || hashBytes(bytes) !== hash) {
      throw new Refusal('The project is damaged: some stored figures are missing or altered. Open an earlier copy.');
    }
    return bytes;
  }
}
