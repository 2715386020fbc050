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
  // A job reads the columns that it names, unless its formula has a dot for all of them.
  uses(column, { job }) {
    const text = JSON.stringify(job).toLowerCase();
    return (
      text.includes(JSON.stringify(column).slice(1, -1).toLowerCase()) ||
      /(?<![\w.])\.(?![\w.])/.test(String(job.formula))
    );
  },
  async write(item, fileName, session) {
    if (!/\.json$/i.test(fileName)) return undefined;
    return session.work(jobExportChore, { ...projectJob(item.spec.job, session.project), fileName }, 'Writing the job');
  },
});
