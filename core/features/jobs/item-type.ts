import { z } from 'zod';
import { defineItemType, type ItemType } from '../../engine/feature';
import { checkJob, presentWithWarnings, type Result } from '../kinds';
import { giveSameFigures, withAnnotationsOf } from './annotations';
import { referencesIn, runInProject } from './project-job';

/** The job is checked when it is run, so that one that is half filled in can be saved. */
export const writtenJob = z.looseObject({ kind: z.string() });

export const jobSpec = z.object({ job: writtenJob });

export type JobSpec = z.infer<typeof jobSpec>;

/** An item whose spec is a job, and whose content is that job's result. */
export function jobItemType(name: string): ItemType<JobSpec, Result> {
  return defineItemType<JobSpec, Result>({
    name,
    spec: jobSpec,
    inputs: ({ job }) => referencesIn(job),
    compute: (item, session) => runInProject(item.spec.job, session, `Computing “${item.name}”`),
    annotations: {
      onlyChange: (kept, now) => jobSpec.safeParse(kept).success && giveSameFigures(kept.job, now.job),
      carry: (earlier, now) => ({ job: withAnnotationsOf(earlier.job, now.job) }),
    },
    fingerprint: (result) => ({ ...result, timing: undefined }),
    seed: ({ job }) => (checkJob(job).job as { seed?: number }).seed,
    async blocks(item, session) {
      const { job } = item.spec;
      if (!item.revision) return presentWithWarnings(await runInProject(job, session), job);
      return presentWithWarnings(session.project.content(item), withAnnotationsOf(item.revision.spec.job, job));
    },
  });
}

/** A job kept from the command line that is not an estimate. */
export const resultType = jobItemType('result');
