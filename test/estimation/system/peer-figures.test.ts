import { expect, test } from 'vitest';
import { runJob } from '../../../core/features/run-job';
import cases from './fixtures/peer-figures.json';
import { fixtures } from './support';

function expectNear(got, want, { atol = 1e-9, rtol = 1e-6 }, at) {
  if (want === null) expect(got, at).toBeNull();
  else if (typeof want === 'string') expect(got, at).toBe(want);
  else if (typeof want === 'number') expect(Math.abs(got - want), at).toBeLessThanOrEqual(atol + rtol * Math.abs(want));
  else for (const key of Object.keys(want)) expectNear(got[key], want[key], { atol, rtol }, `${at}/${key}`);
}

test.each(cases)('$title', async ({ job, expect: wanted }) => {
  const { result } = await runJob(job, fixtures);
  for (const check of wanted) {
    const got = check.at.reduce((part, key) => part[key], result);
    if (check.keys) expect(Object.keys(got).sort()).toEqual(check.keys.toSorted());
    else if (check.set) expect(new Set(got)).toEqual(new Set(check.set));
    else if (check.mentions) for (const word of check.mentions) expect(got.join(' ')).toContain(word);
    else if ('equals' in check) expect(got).toEqual(check.equals);
    else expectNear(got, check.near, check, check.at.join('/'));
  }
});
