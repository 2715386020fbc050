import { defineEstimator } from '../estimator';
import { factorBriefing, factorSummary } from '../factor-model/present';
import { factorModelToModel } from '../factor-model/to-model';
import { errorTypeInWords } from './error-types';
import { estimateFactorPanel } from './estimate';
import { factorPanelSchema, label } from './job';
import { presentFactorPanel } from './present';

export const factorPanel = defineEstimator({
  label,
  schema: factorPanelSchema,
  load: (job, sources) => sources.table(job.data),
  run: (job, table, { progress }) => estimateFactorPanel(job, table, progress),
  present: presentFactorPanel,
  toModel: factorModelToModel,
  summary: (result, { effects, errorType }) =>
    factorSummary(result, {
      method: 'Interactive effects (Bai)',
      effects,
      errors: `Standard errors: ${errorTypeInWords[errorType].toLowerCase()}`,
    }),
  briefing: factorBriefing,
  settings: (job) => ({ errors: errorTypeInWords[job.errorType] }),
});
