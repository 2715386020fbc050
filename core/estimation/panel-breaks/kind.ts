import { defineEstimator } from '../estimator';
import { estimatePanelBreaks } from './estimate';
import { label, panelBreaksSchema } from './job';
import { panelBreaksSummary, panelErrors, presentPanelBreaks } from './present';
import { panelBreaksToModel } from './to-model';

export const panelBreaks = defineEstimator({
  label,
  schema: panelBreaksSchema,
  load: (job, sources) => sources.table(job.data),
  run: (job, table, { progress }) => estimatePanelBreaks(job, table, progress),
  present: presentPanelBreaks,
  toModel: panelBreaksToModel,
  summary: panelBreaksSummary,
  settings: (job) => ({ outcomeLags: job.ar, errors: panelErrors(job) }),
  briefing: [
    ['What changed, where and when', 'scale-caution', 'grid', 'breaks', 'outlier-runs'],
    ['What would have happened otherwise', 'counterfactual'],
    ['How far to trust it', 'warnings', 'diagnostics', 'coefficients'],
  ],
  breaks: (result) => result,
});
