import { defineEstimator } from '../estimator';
import { covarianceInWords } from '../present/settings';
import { summaryOf } from '../present/summary';
import { breaksInWords } from '../search/records';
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
  summary: (result) => [summaryOf({ ...result, breaks: breaksInWords(result.retained) })],
  briefing: [
    ['What was found', 'breaks', 'outlier-runs', 'fit', 'indicator-path'],
    ['The equation', 'coefficients'],
    ['How far to trust it', 'warnings', 'diagnostics'],
  ],
  errors: (job) => covarianceInWords[job.covariance],
  breaks: (result) => result,
});
