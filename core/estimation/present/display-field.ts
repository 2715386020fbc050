import type { z } from 'zod';

/** A panel job's options for its charts. They are `display`, as in every kind, and may also be written `plots`. */
export const displayFields = <Display extends z.ZodObject>(display: Display) => ({
  display: display.prefault({} as z.input<Display>),
  plots: display.optional(),
});

export function withPlotsAsDisplay<Job extends { display: object; plots?: object }>(job: Job): Job {
  const merged = { ...job, display: { ...job.plots, ...job.display } };
  delete merged.plots;
  return merged;
}
