import { defineEstimator } from '../estimator';
import { factorBriefing, factorSummary } from '../factor-model/present';
import { factorModelToModel } from '../factor-model/to-model';
import { errorsInWords } from '../present/settings';
import { estimateSmoothFactorPanel } from './estimate';
import { label, smoothFactorPanelSchema } from './job';
import { presentSmoothFactorPanel } from './present';

export const smoothFactorPanel = defineEstimator({
  label,
  schema: smoothFactorPanelSchema,
  load: (job, sources) => sources.table(job.data),
  run: (job, table, { progress }) => estimateSmoothFactorPanel(job, table, progress),
  present: presentSmoothFactorPanel,
  toModel: factorModelToModel,
  summary: (result, { effects }) =>
    factorSummary(result, {
      method: 'Smooth factors (Kneip, Sickles and Song)',
      effects,
      errors: errorsInWords.ordinary,
    }),
  briefing: factorBriefing,
});
