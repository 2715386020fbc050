import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const root = path.resolve(import.meta.dirname, '..', '..');

export const launcher = path.join(root, 'bin', 'ceteris.cjs');

/** The reference kit: other people's models and data, and the peers' answers. It is not part of the project. */
const referenceKit = path.resolve(process.env.CETERIS_REFERENCE ?? path.join(root, '..', 'shared', 'reference'));

export const hasReferenceKit = existsSync(referenceKit);

export const reference = (relative) => path.join(referenceKit, relative);

let scratchRoot;

/** A new empty folder, deleted when the process ends. */
export function scratchFolder() {
  if (!scratchRoot) {
    scratchRoot = mkdtempSync(path.join(os.tmpdir(), 'ceteris-test-'));
    process.on('exit', () => rmSync(scratchRoot, { recursive: true, force: true }));
  }
  return mkdtempSync(path.join(scratchRoot, 'case-'));
}
