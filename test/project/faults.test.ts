import { chmodSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { migrations } from '../../core/project/migrations';
import { Project } from '../../core/project/project';
import { addItem, contentsOf, opened } from './items';

function savedProject() {
  const project = opened();
  addItem(project, 'first', new Float64Array(20_000).fill(1));
  project.close();
  return project.file;
}

function alter(file, statements) {
  const database = new Database(file);
  database.exec(statements);
  database.close();
}

test.each([
  ['a truncated file', (file) => truncateSync(file, 60_000), /cut short/],
  ['a file cut inside its header', (file) => truncateSync(file, 50), /cut short/],
  ['a text file', (file) => writeFileSync(file, 'year,gdp\n2020,1\n'), /not a Ceteris project/],
  [
    "another program's database",
    (file) => alter(file, 'PRAGMA application_id = 0; PRAGMA journal_mode = WAL'),
    /another program/,
  ],
  [
    'a file from a newer version',
    (file) => alter(file, `PRAGMA user_version = ${migrations.length + 1}`),
    /newer version/,
  ],
  ['a file that lacks a table', (file) => alter(file, 'DROP TABLE revisions'), /damaged/],
  ...[
    'CREATE TRIGGER t AFTER INSERT ON settings BEGIN DELETE FROM items; END',
    'ALTER TABLE items RENAME TO hidden; CREATE VIEW items AS SELECT * FROM hidden',
    'ALTER TABLE settings ADD COLUMN big BLOB AS (zeroblob(1e9))',
    'CREATE INDEX slow ON items (length(zeroblob(id)))',
    'PRAGMA user_version = 0',
    'PRAGMA user_version = -1',
  ].map((change) => [`a file after "${change}"`, (file) => alter(file, change), /changed its tables|newer version/]),
])('%s is refused and left untouched', (_, spoil, message) => {
  const file = savedProject();
  spoil(file);
  const before = readFileSync(file);
  expect(() => new Project(file, { create: true })).toThrow(message);
  expect(readFileSync(file).equals(before)).toBe(true);
  expect(readdirSync(path.dirname(file))).toEqual(['test.ceteris']);
});

test('altered figures are noticed, not shown', () => {
  const file = savedProject();
  alter(file, 'UPDATE blobs SET bytes = zeroblob(length(bytes)) WHERE length(bytes) > 1000');
  expect(() => contentsOf(opened(file))).toThrow(/damaged/);
});

test('a read-only file opens, refuses edits, and can be copied to work on', () => {
  const file = savedProject();
  chmodSync(file, 0o444);
  const before = readFileSync(file);
  const project = opened(file);
  expect(project.readOnly).toBe(true);
  expect(() => addItem(project, 'second', 2)).toThrow(/read-only. Save a copy/);
  expect(readFileSync(file).equals(before)).toBe(true);
  project.copyTo(`${file}.copy`);
  const copy = opened(`${file}.copy`);
  addItem(copy, 'second', 2);
  expect(Object.keys(contentsOf(copy))).toEqual(['first', 'second']);
});

test('a full disk refuses the edit, keeps the rest, and lets work go on once there is room', () => {
  const project = opened(savedProject());
  project.database.pragma('max_page_count = 100');
  expect(() => addItem(project, 'large', new Float64Array(200_000))).toThrow(/disk .* is full/);
  expect(Object.keys(contentsOf(project))).toEqual(['first']);
  project.database.pragma('max_page_count = 100000');
  addItem(project, 'large', new Float64Array(200_000));
  expect(contentsOf(opened(project.file)).large).toHaveLength(200_000);
});

test('a project that is open twice loses the edits of neither, and each sees the other', () => {
  const one = opened(savedProject());
  const two = opened(one.file);
  const mark = two.changeMark();
  addItem(one, 'from one', 1);
  expect(two.changeMark()).not.toBe(mark);
  addItem(two, 'from two', 2);
  expect(Object.keys(contentsOf(one))).toEqual(['first', 'from one', 'from two']);
});

const withColumn = [...migrations, (database) => database.exec('ALTER TABLE settings ADD COLUMN note TEXT')];

test('an older format is backed up, then migrated', () => {
  const file = savedProject();
  const before = readFileSync(file);
  const project = opened(file, { migrations: withColumn });
  expect(project.database.pragma('user_version', { simple: true })).toBe(withColumn.length);
  expect(Object.keys(contentsOf(project))).toEqual(['first']);
  expect(readFileSync(file.replace('.ceteris', `.format-${migrations.length}.ceteris`)).equals(before)).toBe(true);
});

test('a migration that fails leaves the file as it was', () => {
  const file = savedProject();
  const before = readFileSync(file);
  const failing = [...withColumn, (database) => database.exec('DROP TABLE nothing')];
  expect(() => new Project(file, { migrations: failing })).toThrow();
  expect(readFileSync(file).equals(before)).toBe(true);
});

test('a read-only file of an older format is upgraded in memory alone', () => {
  const file = savedProject();
  chmodSync(file, 0o444);
  const project = opened(file, { migrations: withColumn });
  expect([project.readOnly, Object.keys(contentsOf(project))]).toEqual([true, ['first']]);
  expect(readdirSync(path.dirname(file))).toEqual(['test.ceteris']);
});
