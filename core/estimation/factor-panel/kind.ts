import { defineKind } from '../../job/kind';
import { factorModelToModel } from '../factor-model/to-model';
import { estimateFactorPanel } from './estimate';
import { factorPanelSchema } from './job';
import { presentFactorPanel } from './present';

export const factorPanel = defineKind({
  schema: factorPanelSchema,
  load: (job, sources) => sources.table(job.data),
  run: (job, table, { progress }) => estimateFactorPanel(job, table, progress),
  present: presentFactorPanel,
  toModel: factorModelToModel,
});
