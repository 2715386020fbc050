import path from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../../../core';
import cases from './fixtures/figures.json';

const folder = path.join(import.meta.dirname, 'fixtures');

/** Each number, as a matcher of its first five digits. */
function nearly(figures) {
  if (typeof figures === 'number') return expect.closeTo(figures, 4 - Math.floor(Math.log10(Math.abs(figures) + 1e-3)));
  if (Array.isArray(figures)) return figures.map(nearly);
  return Object.fromEntries(Object.entries(figures).map(([key, value]) => [key, nearly(value)]));
}

test.each(cases)('$title', async ({ job, figures }) => {
  expect(await run(job, { folder })).toMatchObject(nearly(figures));
});
