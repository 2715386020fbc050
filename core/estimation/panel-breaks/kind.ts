import { defineKind } from '../../job/kind';
import { estimatePanelBreaks } from './estimate';
import { panelBreaksSchema } from './job';
import { presentPanelBreaks } from './present';
import { panelBreaksToModel } from './to-model';

export const panelBreaks = defineKind({
  schema: panelBreaksSchema,
  load: (job, sources) => sources.table(job.data),
  run: (job, table, { progress }) => estimatePanelBreaks(job, table, progress),
  present: presentPanelBreaks,
  toModel: panelBreaksToModel,
});
