import { defineFeature, handler } from '../../engine/feature';
import { presentResult } from '../kinds';
import { resultType, writtenJob } from './item-type';
import { runChore, runInProject } from './project-job';

export const jobs = defineFeature({
  types: [resultType],
  chores: [runChore],
  handlers: {
    /** Runs a job without keeping it. */
    run: handler({ job: writtenJob }, async ({ job }, session) => {
      const result = await runInProject(job, session);
      return { blocks: presentResult(result, job), warnings: result.warnings, computeMs: result.timing.computeMs };
    }),
  },
});
