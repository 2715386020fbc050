import { closeSync, existsSync, fstatSync, openSync, readSync } from 'node:fs';
import path from 'node:path';
import { Refusal } from '../common/refusal';
import { applicationId } from './migrations';

const magic = 'SQLite format 3\0';

export const newerVersion = (file: string): Refusal =>
  new Refusal(`${path.basename(file)} was written by a newer version of Ceteris. Update Ceteris to open it.`);

function headerOf(file: string): [header: Buffer, size: number] {
  const header = Buffer.alloc(100);
  const descriptor = openSync(file, 'r');
  try {
    readSync(descriptor, header);
    return [header, fstatSync(descriptor).size];
  } finally {
    closeSync(descriptor);
  }
}

/** Judges a file, or the bytes of one, by its start, before SQLite may touch it. An empty file passes. */
export function checkHeader(file: string, newestFormat: number, bytes?: Uint8Array): void {
  const name = path.basename(file);
  const [header, size] = bytes ? [Buffer.concat([bytes], 100), bytes.length] : headerOf(file);
  if (size === 0) return;

  const cutShort = new Refusal(`${name} is damaged: it has been cut short (truncated). Get a complete copy.`);
  if (header.toString('latin1', 0, 16) !== magic) throw new Refusal(`${name} is not a Ceteris project.`);
  if (size < header.length) throw cutShort;
  if (header.readUInt32BE(68) !== applicationId) {
    throw new Refusal(`${name} is not a Ceteris project: it is another program's SQLite database.`);
  }
  // After a crash the header may be ahead of the file, until SQLite has rolled the journal back.
  if (!bytes && existsSync(`${file}-journal`)) return;
  if (header.readUInt32BE(60) > newestFormat) throw newerVersion(file);
  const pageSize = header.readUInt16BE(16) === 1 ? 65536 : header.readUInt16BE(16);
  if (size < pageSize * header.readUInt32BE(28)) throw cutShort;
}
