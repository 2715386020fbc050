import fs from 'node:fs';
import path from 'node:path';

/** Windows refuses to make a drive's root, even where that exists and `recursive` is asked for. */
export function ensureFolder(folder: string): void {
  if (!fs.existsSync(folder)) fs.mkdirSync(folder, { recursive: true });
}

/**
 * Whether a file can be changed and another made beside it. Both are tried, since `access()` knows nothing of Windows'
 * permissions, by which a share is usually made read-only.
 */
export function canWriteBeside(file: string): boolean {
  const probe = path.join(path.dirname(file), `.${Math.random().toString(36).slice(2)}.part`);
  try {
    if ((fs.statSync(file).mode & 0o222) === 0) return false;
    fs.closeSync(fs.openSync(file, 'r+'));
    fs.closeSync(fs.openSync(probe, 'wx'));
  } catch {
    return false;
  }
  try {
    fs.rmSync(probe);
    return true;
  } catch {
    // SQLite ends each transaction by deleting its journal.
    return false;
  }
}
