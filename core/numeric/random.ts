export interface Random {
  /** Uniform on the open interval (0, 1). */
  uniform(): number;
  normal(): number;
  /** A whole number from 0 to `count` − 1. */
  below(count: number): number;
}

/** A 32-bit hash, in which every bit of the word moves about half the bits of the answer. */
export function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  word = Math.imul(word ^ (word >>> 15), 0x735a2d97);
  return word ^ (word >>> 15);
}

/**
 * A seeded generator (sfc32). Give each draw or task its own `stream`, so that a result does not
 * depend on how the work is spread over threads.
 */
export function createRandom(seed: number, stream = 0): Random {
  let a = scramble(seed + 0x9e3779b9);
  let b = scramble(stream + 0x7f4a7c15);
  let c = scramble(Math.floor(seed / 2 ** 32) + 0x6a09e667);
  let counter = 1;

  function word(): number {
    const sum = (a + b + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + sum) | 0;
    return sum >>> 0;
  }
  for (let i = 0; i < 15; i++) word();

  const uniform = (): number => ((word() >>> 6) * 2 ** 26 + (word() >>> 6) + 0.5) / 2 ** 52;
  return {
    uniform,
    normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()),
    below: (count) => Math.floor(uniform() * count),
  };
}
