import { open, readFile, rename, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { ensureFolder } from '../common/disk';
import { messageOf, Refusal } from '../common/refusal';

export const largestFile = 1024 ** 3;

const reasons = new Map([
  ['ENOENT', 'there is no such file'],
  ['ENOTDIR', 'a part of its path is not a folder'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied, or another program has it open'],
  ['EBUSY', 'another program has it open'],
  ['EROFS', 'the disk is read-only'],
  ['ENOSPC', 'the disk is full'],
]);

function reasonOf(error: unknown): string {
  return reasons.get((error as NodeJS.ErrnoException).code ?? '') ?? messageOf(error);
}

export async function readBytes(file: string): Promise<Uint8Array<ArrayBuffer>> {
  try {
    if ((await stat(file)).size > largestFile) throw new Error('it is larger than the limit of 1 GB');
    return await readFile(file);
  } catch (error) {
    throw new Refusal(`Cannot read ${file}: ${reasonOf(error)}.`);
  }
}

/** Writes beside the file and then renames, so that a failure leaves an existing file as it was. */
export async function writeBytes(file: string, bytes: Uint8Array): Promise<void> {
  const draft = path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}.part`);
  try {
    ensureFolder(path.dirname(file));
    const handle = await open(draft, 'w');
    try {
      await handle.writeFile(bytes);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw new Refusal(`Cannot write ${file}: ${reasonOf(error)}.`);
  }
}

/** Each name is a path, relative to `folder`. */
export async function writeFiles(folder: string, files: { name: string; bytes: Uint8Array }[]): Promise<void> {
  for (const { name, bytes } of files) await writeBytes(path.resolve(folder, name), bytes);
}
