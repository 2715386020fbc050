import { defineKind } from '../../job/kind';
import { factorModelToModel } from '../factor-model/to-model';
import { estimateSmoothFactorPanel } from './estimate';
import { smoothFactorPanelSchema } from './job';
import { presentSmoothFactorPanel } from './present';

export const smoothFactorPanel = defineKind({
  schema: smoothFactorPanelSchema,
  load: (job, sources) => sources.table(job.data),
  run: (job, table, { progress }) => estimateSmoothFactorPanel(job, table, progress),
  present: presentSmoothFactorPanel,
  toModel: factorModelToModel,
});
