import { defineEstimator } from '../estimator';
import { errorsInWords } from '../present/settings';
import { summaryOf } from '../present/summary';
import { breaksInWords, methodInWords } from '../search/records';
import { estimateSelection } from './estimate';
import { label, selectionSchema } from './job';
import { presentSelection } from './present';
import { selectionToModel } from './to-model';

export const selection = defineEstimator({
  label,
  schema: selectionSchema,
  load: (job, sources) => sources.table(job.data),
  run: (job, table, { progress }) => estimateSelection(job, table, progress),
  present: presentSelection,
  toModel: selectionToModel,
  summary: (result, job) => [
    summaryOf({
      ...result,
      method: methodInWords(job),
      errors: errorsInWords[job.covariance],
      breaks: breaksInWords(result.retained),
    }),
  ],
  briefing: [
    ['What was found', 'breaks', 'outlier-runs', 'fit', 'indicator-path'],
    ['The equation', 'coefficients'],
    ['How far to trust it', 'warnings', 'diagnostics'],
  ],
  settings: (job) => ({ outcomeLags: job.ar, errors: errorsInWords[job.covariance] }),
  breaks: (result) => result,
});
