import { expect, test } from 'vitest';
import cases from './fixtures/peer-figures.json';
import { expectNear, run } from './support';

test.each(cases)('$title', async ({ job, expect: wanted }) => {
  const result = await run(job);
  expect(wanted.length).toBeGreaterThan(0);
  for (const { at, set, near } of wanted) {
    const got = at.reduce((part, key) => part[key], result);
    if (!set) expectNear(got, near, 1e-5, at.join('/'));
    else {
      expect(got).toHaveLength(set.length);
      expect(got).toEqual(expect.arrayContaining(set));
    }
  }
});
