import { defineKind } from '../../job/kind';
import { estimateFactorDimension } from './estimate';
import { factorDimensionSchema } from './job';
import { presentFactorDimension } from './present';

export const factorDimension = defineKind({
  schema: factorDimensionSchema,
  load: (job, sources) => sources.table(job.data),
  run: (job, table, { progress }) => estimateFactorDimension(job, table, progress),
  present: presentFactorDimension,
});
