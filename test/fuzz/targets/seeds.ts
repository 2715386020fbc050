import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

/** The fixtures whose names match, with any gzip taken off, as Latin-1. Paths are from the project's root. */
export function fixtures(pattern, folder = 'test/data/fixtures') {
  return readdirSync(folder)
    .filter((name) => pattern.test(name))
    .map((name) => readFileSync(`${folder}/${name}`))
    .map((bytes) => (bytes[0] === 0x1f ? gunzipSync(bytes) : bytes).toString('latin1'));
}

export const bytesOf = (latin1) => Buffer.from(latin1, 'latin1');

/** The words of a list that blanks divide, and a blank and a new line. */
export const wordsIn = (list) => [...list.trim().split(/\s+/), ' ', '\n'];
