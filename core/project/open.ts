import { constants, copyFileSync, existsSync } from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { canWriteBeside, ensureFolder } from '../common/disk';
import { firstFree } from '../common/first-free';
import { messageOf, Refusal } from '../common/refusal';
import { explainingFaults } from './faults';
import { checkHeader, newerVersion } from './header';
import { applicationId, migrations as releasedMigrations, type Migration } from './migrations';

export interface OpenOptions {
  /** Makes the file if it is missing. */
  create?: boolean;
  /** Works in memory on these bytes, and `file` is only their name. */
  bytes?: Uint8Array;
  /** Leaves a file of an older format as it is, and opens it read-only. */
  onlyToRead?: boolean;
  migrations?: readonly Migration[];
}

const formatOf = (database: Database.Database): number => database.pragma('user_version', { simple: true }) as number;

const schemaOf = (database: Database.Database): string =>
  JSON.stringify(
    database
      .prepare(
        "SELECT type, name, sql FROM sqlite_schema WHERE name NOT GLOB 'sqlite_stat?' OR type != 'table' ORDER BY name",
      )
      .all(),
  );

/** A trigger, a view or a computed column would run the file's own SQL, so only the very tables that we make pass. */
function checkSchema(schema: string, file: string, applied: readonly Migration[]): void {
  const ours = new Database(':memory:');
  for (const step of applied) step(ours);
  const expected = schemaOf(ours);
  ours.close();
  if (schema === expected) return;
  throw new Refusal(
    `${path.basename(file)} is damaged, or another program has changed its tables. Open a backup or an earlier copy.`,
  );
}

function backUp(file: string, format: number): void {
  const stem = `${file.replace(/\.ceteris$/i, '')}.format-${format}`;
  const backup = firstFree(`${stem}.ceteris`, (n) => `${stem}-${n}.ceteris`, existsSync);
  try {
    copyFileSync(file, backup, constants.COPYFILE_EXCL);
  } catch (error) {
    throw new Refusal(`${path.basename(file)} needs an upgrade, but its backup failed: ${messageOf(error)}`);
  }
}

function migrate(database: Database.Database, migrations: readonly Migration[]): void {
  database
    .transaction(() => {
      // Read inside the transaction: another process may have been quicker.
      for (const step of migrations.slice(formatOf(database))) step(database);
      database.pragma(`application_id = ${applicationId}`);
      database.pragma(`user_version = ${migrations.length}`);
    })
    .immediate();
}

function prepareFile(file: string, create: boolean, newestFormat: number): void {
  try {
    if (create) ensureFolder(path.dirname(file));
    if (existsSync(file)) checkHeader(file, newestFormat);
    else if (!create) throw new Refusal(`There is no project at ${file}.`);
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(`Cannot open ${file}: ${messageOf(error)}`);
  }
}

/** Opens a project's database in the newest format. A file that is refused is left as it was. */
export function openDatabase(file: string, options: OpenOptions = {}): Database.Database {
  const { create = false, bytes, onlyToRead, migrations = releasedMigrations } = options;
  if (bytes) checkHeader(file, migrations.length, bytes);
  else prepareFile(file, create, migrations.length);
  const readonly = !bytes && existsSync(file) && !canWriteBeside(file);

  return explainingFaults(file, () => {
    const database = new Database(!bytes ? file : bytes.length > 0 ? Buffer.from(bytes) : ':memory:', {
      readonly,
      timeout: 10_000,
    });
    try {
      database.pragma('trusted_schema = OFF');
      database.pragma('synchronous = FULL');
      // On macOS an ordinary sync leaves the data in the drive's own cache.
      database.pragma('fullfsync = ON');
      // Read together: another process may be making or upgrading the file.
      const [format, schema] = database.transaction(() => [formatOf(database), schemaOf(database)] as const)();
      if (format > migrations.length) throw newerVersion(file);
      if (format === 0 && !create) throw new Refusal(`${path.basename(file)} is empty: it is not a Ceteris project.`);
      checkSchema(schema, file, migrations.slice(0, Math.max(0, format)));
      if (format === migrations.length) return database;
      if (readonly || onlyToRead) return upgradedInMemory(database, migrations);
      if (format > 0 && !bytes) backUp(file, format);
      migrate(database, migrations);
      return database;
    } catch (error) {
      database.close();
      throw error;
    }
  });
}

function upgradedInMemory(original: Database.Database, migrations: readonly Migration[]): Database.Database {
  const copy = new Database(original.serialize());
  migrate(copy, migrations);
  const upgraded = new Database(copy.serialize(), { readonly: true });
  copy.close();
  original.close();
  return upgraded;
}
