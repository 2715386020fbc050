import { defineKind } from '../../job/kind';
import { estimateFactorPanel } from './estimate';
import { factorPanelSchema } from './job';

export const factorPanel = defineKind({
  schema: factorPanelSchema,
  load: (job, sources) => sources.table(job.data),
  run: (job, table, { progress }) => estimateFactorPanel(job, table, progress),
  present: () => [],
});
