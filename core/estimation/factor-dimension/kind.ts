import { defineKind } from '../../job/kind';
import { estimateDimension } from './estimate';
import { factorDimensionSchema } from './job';
import { presentDimension } from './present';

export const factorDimension = defineKind({
  schema: factorDimensionSchema,
  load: (job, sources) => sources.table(job.data),
  run: (job, table, { progress }) => estimateDimension(job, table, progress),
  present: presentDimension,
});
