import { createGunzip, gunzipSync, gzipSync } from 'node:zlib';
import { Refusal } from '../../common/refusal';
import { damaged, limits, megabyte, tooLargeUnpacked } from '../limits';
import { startsWith } from './unpack';

export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, 0x50, 0x4b) && bytes[2] < 8 && bytes[3] < 9;

export interface ZipEntry {
  name: string;
  size: number;
  method: number;
  checksum: number;
  packed: Buffer;
}

const tooLong = 0xffffffff;

function readDirectory(file: Buffer, fileName: string): ZipEntry[] {
  const end = file.lastIndexOf('PK\x05\x06', undefined, 'latin1');
  const wideEnd = file.readUInt32LE(end + 16) === tooLong ? file.lastIndexOf('PK\x06\x06', end, 'latin1') : -1;
  let at = wideEnd < 0 ? file.readUInt32LE(end + 16) : Number(file.readBigUInt64LE(wideEnd + 48));
  const entries: ZipEntry[] = [];
  while (file.readUInt32LE(at) === 0x02014b50) {
    if (file[at + 8] & 1) throw new Refusal(`${fileName} is protected by a password. Save it without one.`);
    const extra = at + 46 + file.readUInt16LE(at + 28);
    const extraEnd = extra + file.readUInt16LE(at + 30);
    // Sizes too long for their place follow in the extra field numbered 1.
    let wide = extra;
    while (wide < extraEnd && file.readUInt16LE(wide) !== 1) wide += 4 + file.readUInt16LE(wide + 2);
    const [size, packedSize, local] = [24, 20, 42]
      .map((offset) => file.readUInt32LE(at + offset))
      .map((value) => (value === tooLong ? Number(file.readBigUInt64LE((wide += 8) - 4)) : value));
    const start = local + 30 + file.readUInt16LE(local + 26) + file.readUInt16LE(local + 28);
    const name = file.toString('utf8', at + 46, extra);
    const packed = file.subarray(start, start + packedSize);
    entries.push({ name, size, method: file.readUInt16LE(at + 10), checksum: file.readUInt32LE(at + 16), packed });
    at = extraEnd + file.readUInt16LE(at + 32);
  }
  if (entries.length === 0 || (entries.length & 0xffff) !== file.readUInt16LE(end + 10)) throw damaged(fileName);
  return entries.filter((entry) => !entry.name.endsWith('/'));
}

function trailerOf({ size, checksum }: ZipEntry): Buffer {
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(checksum);
  trailer.writeUInt32LE(size % 2 ** 32, 4);
  return trailer;
}

/** Wrapped as gzip, an entry has its length and checksum verified as it is unpacked. */
const asGzip = (entry: ZipEntry): Buffer =>
  Buffer.concat([Buffer.from([0x1f, 0x8b, entry.method, 0, 0, 0, 0, 0, 0, 0]), entry.packed, trailerOf(entry)]);

/** It cannot outgrow its stated size. */
function unpackEntry(entry: ZipEntry): Uint8Array {
  if (entry.method !== 0) return gunzipSync(asGzip(entry), { maxOutputLength: entry.size + 1 });
  if (!gzipSync(entry.packed, { level: 0 }).subarray(-8).equals(trailerOf(entry)))
    throw new Error('The checksum differs.');
  return entry.packed;
}

/** An entry piece by piece, for one too large to hold. Its checksum is verified at its end. */
export async function* streamEntry(entry: ZipEntry, fileName: string): AsyncIterable<Buffer> {
  try {
    if (entry.method === 0) yield Buffer.from(unpackEntry(entry));
    else yield* createGunzip({ chunkSize: megabyte }).end(asGzip(entry));
  } catch {
    throw damaged(fileName);
  }
}

function refusingDamage<Value>(fileName: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw error instanceof Refusal ? error : damaged(fileName);
  }
}

export function zipEntries(bytes: Uint8Array, fileName: string): ZipEntry[] {
  return refusingDamage(fileName, () =>
    readDirectory(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), fileName),
  );
}

/** The wanted files of an archive, by name. It is refused before anything is unpacked if they are too large. */
export function unzip(
  bytes: Uint8Array,
  fileName: string,
  wanted: (name: string) => boolean = () => true,
  limit = limits.unpackedBytes,
): Map<string, Uint8Array> {
  const entries = zipEntries(bytes, fileName).filter((entry) => wanted(entry.name));
  if (entries.reduce((sum, entry) => sum + Math.max(entry.size, entry.packed.length), 0) > limit)
    throw tooLargeUnpacked(fileName, limit);
  return refusingDamage(fileName, () => new Map(entries.map((entry) => [entry.name, unpackEntry(entry)])));
}
