import { expect, test } from 'vitest';
import { targets } from './targets';

test.each([...targets.keys()])(
  'the seeds of the target %s are sound, so that it starts deep in its parser',
  async (name) => {
    const target = await targets.get(name)();
    const seeds = target.seeds();
    expect(seeds.length).toBeGreaterThan(1);
    for (const seed of seeds) await target.run(seed);
  },
);
