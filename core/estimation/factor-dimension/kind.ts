import { defineEstimator } from '../estimator';
import { factorBriefing } from '../factor-model/present';
import { estimateFactorDimension } from './estimate';
import { factorDimensionSchema, label } from './job';
import { presentFactorDimension } from './present';

export const factorDimension = defineEstimator({
  label,
  schema: factorDimensionSchema,
  load: (job, sources) => sources.table(job.data),
  run: (job, table, { progress }) => estimateFactorDimension(job, table, progress),
  present: presentFactorDimension,
  summary: () => [],
  briefing: factorBriefing,
});
