import { createGunzip } from 'node:zlib';
import { Refusal } from '../../common/refusal';
import { damaged, limits, megabyte, tooLargeUnpacked } from './limits';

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
