import { defineConfig } from 'vitest/config';

// One at a time, so that nothing else runs beside a measurement.
export default defineConfig({
  test: { include: ['test/bench/*.bench.ts'], fileParallelism: false, testTimeout: 1_200_000, reporters: 'dot' },
});
