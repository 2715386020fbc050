import path from 'node:path';
import { expect } from 'vitest';
import { createRandom } from '../../../core/numeric/random';
import { fileSources } from '../../../core/engine/file-sources';
import { checkJob } from '../../../core/features/kinds';
import { runJob } from '../../../core/features/run-job';

export const fixtures = fileSources(path.join(import.meta.dirname, 'fixtures'));

const sourcesOf = (table) => (table ? { ...fixtures, table: async () => table } : fixtures);

export const run = async (job, table?) => (await runJob({ data: 'given', ...job }, sourcesOf(table))).result;

export async function blocksOf(written, table?) {
  const { kind, job } = checkJob({ data: 'given', ...written });
  const blocks = kind.present(JSON.parse(JSON.stringify(await run(written, table))), job);
  expect(new Set(blocks.map(({ id }) => id)).size).toBe(blocks.length);
  return Object.fromEntries(blocks.map((block) => [block.id, block]));
}

export function noise(length, seed, stream = 0) {
  const random = createRandom(seed, stream);
  return Float64Array.from({ length }, () => random.normal());
}

/** Numbers agree to a relative tolerance; objects may hold more than is wanted. */
export function expectNear(got, want, tolerance = 1e-6, at = '') {
  if (typeof want === 'number') {
    expect(Math.abs(got - want), `${at}: ${got} for ${want}`).toBeLessThanOrEqual(1e-9 + tolerance * Math.abs(want));
  } else if (want === null || typeof want !== 'object') expect(got, at).toBe(want);
  else for (const key of Object.keys(want)) expectNear(got?.[key], want[key], tolerance, `${at}/${key}`);
}
