/**
 * Vectors for working in. A typed array with a buffer of its own takes longer to make and to collect than a short
 * regression takes to use it, so short ones are cut from a shared block. They must not be stored or sent.
 */
const blockBytes = 65_536;
const longestShort = 1024;

let block = new ArrayBuffer(0);
let used = 0;

/** Of zeros. */
export function scratchVector(length: number): Float64Array {
  if (length > longestShort) return new Float64Array(length);
  if (used + 8 * length > block.byteLength) [block, used] = [new ArrayBuffer(blockBytes), 0];
  const vector = new Float64Array(block, used, length);
  used += 8 * length;
  return vector;
}

export function scratchCopy(values: Float64Array): Float64Array {
  const copy = scratchVector(values.length);
  copy.set(values);
  return copy;
}

let idle: ArrayBuffer | undefined;

/** For work whose result holds no such vector: each time they are cut from the same block, which stays in the cache. */
export function reusingScratch<Value>(work: () => Value): Value {
  const [own, outer, usedOfOuter] = [idle ?? new ArrayBuffer(16 * blockBytes), block, used];
  [idle, block, used] = [undefined, own, 0];
  try {
    return work();
  } finally {
    new Uint8Array(own).fill(0, 0, block === own ? used : undefined);
    [idle, block, used] = [own, outer, usedOfOuter];
  }
}
