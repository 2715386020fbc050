import { defineFeature, handler } from '../../engine/feature';
import { kinds, presentResult } from '../kinds';
import { jobModelChore } from './adopt-job';
import { resultType, writtenJob } from './item-type';
import { runChore, runInProject } from './project-job';

export const jobs = defineFeature({
  types: [resultType],
  chores: [runChore, jobModelChore],
  tasks: Object.values(kinds).flatMap((kind) => kind.tasks ?? []),
  handlers: {
    /** Runs a job without keeping it. */
    run: handler({ job: writtenJob }, async ({ job }, session) => {
      const result = await runInProject(job, session);
      return { blocks: presentResult(result, job), warnings: result.warnings, computeMs: result.timing.computeMs };
    }),
  },
});
