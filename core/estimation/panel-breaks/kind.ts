import { defineEstimator } from '../estimator';
import { summaryOf } from '../present/summary';
import { breaksInWords } from '../search/records';
import { estimatePanelBreaks } from './estimate';
import { label, panelBreaksSchema } from './job';
import { presentPanelBreaks } from './present';
import { panelBreaksToModel } from './to-model';

export const panelBreaks = defineEstimator({
  label,
  schema: panelBreaksSchema,
  load: (job, sources) => sources.table(job.data),
  run: (job, table, { progress }) => estimatePanelBreaks(job, table, progress),
  present: presentPanelBreaks,
  toModel: panelBreaksToModel,
  summary: (result) => [summaryOf({ ...result, units: result.units.length, breaks: breaksInWords(result.retained) })],
  briefing: [
    ['What changed, where and when', 'scale-caution', 'breaks', 'outlier-runs', 'grid'],
    ['What would have happened otherwise', 'counterfactual'],
    ['How far to trust it', 'warnings', 'diagnostics', 'coefficients'],
  ],
  breaks: (result) => result,
});
