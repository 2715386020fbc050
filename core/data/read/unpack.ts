import { createGunzip, gunzipSync } from 'node:zlib';
import { Refusal } from '../../common/refusal';
import { damaged, limits, megabyte, tooLargeUnpacked } from '../limits';

export const startsWith = (bytes: Uint8Array, ...magic: number[]): boolean => magic.every((b, i) => bytes[i] === b);

export const isGzip = (bytes: Uint8Array): boolean => startsWith(bytes, 0x1f, 0x8b);

const keptWhileMeasuring = 64 * megabyte;

/**
 * Joins what a stream unpacks to. A large one is first only measured and then unpacked again,
 * so that one past the limit is refused without having filled the memory.
 */
async function collect(open: () => AsyncIterable<Uint8Array>, fileName: string, limit: number): Promise<Uint8Array> {
  try {
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of open()) {
      size += chunk.length;
      if (size > limit) throw tooLargeUnpacked(fileName, limit);
      if (size <= keptWhileMeasuring) chunks.push(chunk);
      else chunks.length = 0;
    }
    const whole = new Uint8Array(size);
    let filled = 0;
    for await (const chunk of size <= keptWhileMeasuring ? chunks : open()) {
      whole.set(chunk, filled);
      filled += chunk.length;
    }
    return whole;
  } catch (error) {
    throw error instanceof Refusal ? error : damaged(fileName, 'compressed file');
  }
}

/** Refuses data that are damaged, or that unpack to more than `limit` bytes. */
export function gunzip(bytes: Uint8Array, fileName: string, limit = limits.unpackedBytes): Promise<Uint8Array> {
  return collect(() => createGunzip({ chunkSize: megabyte / 4 }).end(bytes), fileName, limit);
}

/** For callers that cannot wait. A large file is held to the size that its last bytes state, and so is refused unopened. */
export function gunzipAtOnce(bytes: Uint8Array, fileName: string): Uint8Array {
  const stated = bytes.length < 4 ? 0 : Buffer.from(bytes.subarray(-4)).readUInt32LE();
  const room = stated > limits.unpackedBytes ? keptWhileMeasuring : Math.max(stated, keptWhileMeasuring);
  try {
    return gunzipSync(bytes, { maxOutputLength: room, chunkSize: Math.min(stated, 2 ** 24) + 1024 });
  } catch (error) {
    const overflows = (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
    if (!overflows) throw damaged(fileName, 'compressed file');
    if (stated > limits.unpackedBytes) throw tooLargeUnpacked(fileName);
    throw new Refusal(
      `${fileName} unpacks to more than it states, and may pass the limit of ${limits.unpackedBytes / megabyte} MB.`,
    );
  }
}

const xzMagic = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0];

/** A file may hold several streams. Each ends in "YZ", and perhaps zeros, at a multiple of four bytes. */
function* xzStreams(bytes: Uint8Array): Iterable<Uint8Array> {
  const [all, magic] = [Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), Buffer.from(xzMagic)];
  let start = 0;
  for (let next = all.indexOf(magic, 1); next >= 0; next = all.indexOf(magic, next + 1)) {
    let end = next;
    while (bytes[end - 1] === 0) end--;
    if (next % 4 !== 0 || !startsWith(bytes.subarray(end - 2), 0x59, 0x5a)) continue;
    yield bytes.subarray(start, end);
    start = next;
  }
  yield bytes.subarray(start);
}

async function* xzChunks(bytes: Uint8Array): AsyncIterable<Uint8Array> {
  const xz = await import('xz-decompress');
  const { XzReadableStream } = 'default' in xz ? (xz.default as typeof xz) : xz;
  for (const stream of xzStreams(bytes)) {
    const reader = new XzReadableStream(new Blob([stream.slice()]).stream()).getReader();
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
    } finally {
      await reader.cancel().catch(() => {});
    }
  }
}

/** The bzip2 library makes its buffers the old way, of which Node would tell the user. */
function withoutDeprecationNotices(work: () => void): void {
  const { emitWarning } = process;
  process.emitWarning = () => {};
  try {
    work();
  } finally {
    process.emitWarning = emitWarning;
  }
}

async function* bzip2Chunks(bytes: Uint8Array, fileName: string): AsyncIterable<Uint8Array> {
  const { default: bunzip } = await import('seek-bzip');
  // This decoder is slow and cannot pause, so it has a lower limit, which no table nears for its packed size.
  const limit = Math.min(limits.unpackedBytes, Math.max(keptWhileMeasuring, bytes.length * 200));
  const chunks = [new Uint8Array(megabyte)];
  let [read, filled, chunk] = [0, 0, chunks[0]];
  function readByte(): number {
    if (read >= bytes.length) throw damaged(fileName, 'compressed file');
    return bytes[read++];
  }
  function writeByte(byte: number): void {
    if (filled === megabyte) {
      if (chunks.length * megabyte >= limit) throw tooLargeUnpacked(fileName, limit);
      chunks.push((chunk = new Uint8Array(megabyte)));
      filled = 0;
    }
    chunk[filled++] = byte;
  }
  const readInto = (buffer: Uint8Array, start: number, length: number): number => {
    for (let i = 0; i < length; i++) buffer[start + i] = readByte();
    return length;
  };
  // Each stream must reach its end mark; a file may hold several.
  do withoutDeprecationNotices(() => bunzip.decode({ readByte, read: readInto }, { writeByte }));
  while (isBzip2(bytes.subarray(read)));
  yield* [...chunks.slice(0, -1), chunk.subarray(0, filled)];
}

const isBzip2 = (bytes: Uint8Array): boolean =>
  startsWith(bytes, 0x42, 0x5a, 0x68) && startsWith(bytes.subarray(4), 0x31, 0x41, 0x59, 0x26);

/** What a gzip, bzip2 or xz file holds; any other file as it is. */
export async function unpacked(bytes: Uint8Array, fileName: string): Promise<Uint8Array> {
  if (isGzip(bytes)) return gunzip(bytes, fileName);
  if (isBzip2(bytes)) return collect(() => bzip2Chunks(bytes, fileName), fileName, limits.unpackedBytes);
  if (startsWith(bytes, ...xzMagic)) return collect(() => xzChunks(bytes), fileName, limits.unpackedBytes);
  if (startsWith(bytes, 0x28, 0xb5, 0x2f, 0xfd)) {
    throw new Refusal(`${fileName} is compressed with zstd, which cannot be read. Save it with gzip, bzip2 or xz.`);
  }
  return bytes;
}
