import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/install/**'],
          testTimeout: 60_000,
          hookTimeout: 60_000,
          isolate: false,
          tags: [
            {
              name: 'slow',
              description: 'Faults, limits, coverage and whole commands. `npm run quick` leaves them out.',
            },
          ],
        },
      },
      { test: { name: 'install', include: ['test/install/*.test.ts'], testTimeout: 900_000 } },
      // One at a time, so that nothing else runs beside a measurement.
      { test: { name: 'bench', include: ['test/bench/*.bench.ts'], fileParallelism: false, testTimeout: 1_200_000 } },
    ],
  },
});
