import { defineKind } from '../../job/kind';
import { estimateDynamicPanel } from './estimate';
import { dynamicPanelSchema } from './job';
import { presentDynamicPanel } from './present';
import { dynamicPanelToModel } from './to-model';

export const dynamicPanel = defineKind({
  schema: dynamicPanelSchema,
  load: (job, sources) => sources.table(job.data),
  run: (job, table, { progress }) => estimateDynamicPanel(job, table, progress),
  present: presentDynamicPanel,
  toModel: dynamicPanelToModel,
});
