import { defineKind } from '../../job/kind';
import { estimateDynamicPanel } from './estimate';
import { dynamicPanelSchema } from './job';

export const dynamicPanel = defineKind({
  schema: dynamicPanelSchema,
  load: (job, sources) => sources.table(job.data),
  run: (job, table, { progress }) => estimateDynamicPanel(job, table, progress),
  present: () => [],
});
