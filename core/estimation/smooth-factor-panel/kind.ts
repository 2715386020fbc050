import { defineKind } from '../../job/kind';
import { estimateSmoothFactorPanel } from './estimate';
import { smoothFactorPanelSchema } from './job';

export const smoothFactorPanel = defineKind({
  schema: smoothFactorPanelSchema,
  load: (job, sources) => sources.table(job.data),
  run: (job, table, { progress }) => estimateSmoothFactorPanel(job, table, progress),
  present: () => [],
});
