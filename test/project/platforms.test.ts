import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { writeBytes } from '../../core/engine/files';
import { openDatabase } from '../../core/project/open';
import { Project } from '../../core/project/project';
import { textMenu } from '../../electron/context-menu';
import { root, scratchFolder } from '../support/paths';

afterEach(() => vi.restoreAllMocks());

const denied = () => {
  throw Object.assign(new Error('operation not permitted'), { code: 'EPERM' });
};

test("projects and exports are saved in a drive's root, which Windows refuses to make", async () => {
  const drive = scratchFolder();
  vi.spyOn(fs, 'mkdirSync').mockImplementation(denied);
  const project = new Project(path.join(drive, 'Budget.ceteris'), { create: true });
  project.copyTo(path.join(drive, 'Copy.ceteris'));
  project.close();
  await writeBytes(path.join(drive, 'table.csv'), new Uint8Array(1));
  expect(fs.readdirSync(drive).sort()).toEqual(['Budget.ceteris', 'Copy.ceteris', 'table.csv']);
});

test.each([
  ['the file', 'r+'],
  ['its folder', 'wx'],
])('a project is read-only where a share denies writing to %s, whatever its mode says', (_, flags) => {
  const file = path.join(scratchFolder(), 'Shared.ceteris');
  openDatabase(file, { create: true }).close();
  const { openSync } = fs;
  vi.spyOn(fs, 'openSync').mockImplementation((name, asked) => (asked === flags ? denied() : openSync(name, asked)));
  const database = openDatabase(file);
  expect(database.readonly).toBe(true);
  database.close();
  expect(fs.readdirSync(path.dirname(file))).toEqual(['Shared.ceteris']);
});

test("a transaction is flushed through the drive's cache on macOS", () => {
  const database = openDatabase(path.join(scratchFolder(), 'A.ceteris'), { create: true });
  expect(['fullfsync', 'synchronous'].map((name) => database.pragma(name, { simple: true }))).toEqual([1, 2]);
  database.close();
});

test('the installers keep the sandbox, and both kinds of Mac get one of their own', () => {
  const config = createRequire(import.meta.url)('../../build/electron-builder.cjs');
  expect(config.appImage.executableArgs).toEqual([]);
  expect(config.dmg.artifactName).toContain('${arch}');
  const workflow = fs.readFileSync(path.join(root, '.github', 'workflows', 'installers.yml'), 'utf8');
  expect(workflow).toMatch(/macos-latest, macos-\d+-intel/);
});

test('a right click offers the clipboard in a text field, a copy of selected text, and nothing elsewhere', () => {
  const editFlags = { canCut: false, canCopy: false, canPaste: true, canSelectAll: true };
  const offered = (target) =>
    textMenu({ editFlags, selectionText: '', ...target }).flatMap(({ role, enabled = true }) =>
      role && enabled ? [role] : [],
    );
  expect(offered({ isEditable: true })).toEqual(['paste', 'selectAll']);
  expect(offered({ isEditable: false, selectionText: 'GDP' })).toEqual(['copy']);
  expect(offered({ isEditable: false })).toEqual([]);
});
