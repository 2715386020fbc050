import { defineEstimator } from '../estimator';
import { errorsInWords } from '../present/settings';
import { summaryOf } from '../present/summary';
import { estimatePanel } from './estimate';
import { estimatorsInWords, label, panelSchema, type PanelJob } from './job';
import { presentPanel } from './present';
import { panelToModel } from './to-model';

const choicesOf = ({ estimator, effects, covariance }: PanelJob) => ({
  method: estimatorsInWords[estimator],
  effects: estimator === 'within' ? effects : ('none' as const),
  errors: errorsInWords[covariance],
});

export const panel = defineEstimator({
  label,
  schema: panelSchema,
  load: (job, sources) => sources.table(job.data),
  run: estimatePanel,
  present: presentPanel,
  toModel: panelToModel,
  summary: (result, job) => [summaryOf({ ...result, ...choicesOf(job), units: result.labels.units.length })],
  settings: choicesOf,
  briefing: [
    ['In brief', 'key-figures', 'coefficients'],
    ['How far to trust it', 'warnings', 'diagnostics'],
  ],
});
