import { defineItemType } from '../../engine/feature';
import type { Result } from '../kinds';
import { jobItemType, type JobSpec } from '../jobs/item-type';
import { projectJob } from '../jobs/project-job';
import { jobExportChore } from './job-export';
import { freshResult } from './results';
import { revisionLabel } from './settings';
import { estimateFingerprint } from './trials';

export const estimateType = defineItemType<JobSpec, Result>({
  ...jobItemType('estimate'),
  compute: (item, session) => freshResult(item.spec.job, session, `Estimating “${item.name}”`),
  fingerprint: estimateFingerprint,
  revisionLabel,
  async write(item, fileName, session) {
    if (!/\.json$/i.test(fileName)) return undefined;
    return session.work(jobExportChore, { ...projectJob(item.spec.job, session.project), fileName }, 'Writing the job');
  },
});
