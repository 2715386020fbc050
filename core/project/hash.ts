import { createHash } from 'node:crypto';
import { bytesOf, pack, type Binary, type LongText } from '../common/pack';

export const hashBytes = (bytes: Uint8Array | string): string =>
  createHash('sha256').update(bytes).digest('base64url').slice(0, 22);

export const bytesOfPart = (part: Binary | LongText): Uint8Array =>
  ArrayBuffer.isView(part) ? bytesOf(part) : Buffer.from(JSON.stringify(part));

// Series are never changed in place, so each is hashed once.
const known = new WeakMap<object, string>();

export function rememberHash(part: object, hash: string): void {
  known.set(part, hash);
}

export function hashPart(part: Binary | LongText, bytes = () => bytesOfPart(part)): string {
  if (typeof part === 'string') return hashBytes(bytes());
  const hash = known.get(part) ?? hashBytes(bytes());
  known.set(part, hash);
  return hash;
}

/** The hash under which a value would be stored. */
export const hashValue = (value: unknown): string =>
  hashBytes(JSON.stringify(pack(value, { binary: hashPart, text: hashPart })));
