import type { Database } from 'better-sqlite3';

/** "CETR", in the file's header. */
export const applicationId = 0x43455452;

export type Migration = (database: Database) => void;

/** Entry n takes a file from format n to n + 1. A released entry never changes. */
export const migrations: readonly Migration[] = [
  (database) =>
    database.exec(`
      CREATE TABLE blobs (
        hash TEXT PRIMARY KEY,
        bytes BLOB NOT NULL
      ) STRICT;

      CREATE TABLE items (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        type TEXT NOT NULL,
        name TEXT NOT NULL,
        notes TEXT NOT NULL,
        position REAL NOT NULL,
        spec TEXT NOT NULL,
        view TEXT NOT NULL,
        revisions TEXT NOT NULL,
        created_at TEXT NOT NULL,
        deleted_at TEXT
      ) STRICT;

      CREATE TABLE revisions (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        number INTEGER NOT NULL,
        label TEXT NOT NULL,
        spec TEXT NOT NULL,
        content TEXT NOT NULL,
        fingerprint TEXT NOT NULL,
        inputs TEXT NOT NULL,
        seed REAL,
        app_version TEXT NOT NULL,
        created_at TEXT NOT NULL
      ) STRICT;

      CREATE TABLE history (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        label TEXT NOT NULL,
        changes TEXT NOT NULL,
        undone INTEGER NOT NULL DEFAULT 0
      ) STRICT;

      CREATE TABLE downloads (
        address TEXT PRIMARY KEY,
        content TEXT NOT NULL,
        fetched_at TEXT NOT NULL
      ) STRICT;

      CREATE TABLE settings (
        key TEXT PRIMARY KEY,
        value TEXT NOT NULL
      ) STRICT;
    `),
  // The release must also refuse these files: it would solve a published forecast again.
  (database) => database.exec('ALTER TABLE revisions ADD COLUMN author TEXT'),
];
