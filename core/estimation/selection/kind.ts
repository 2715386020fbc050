import { defineKind } from '../../job/kind';
import { estimateSelection } from './estimate';
import { selectionSchema } from './job';
import { presentSelection } from './present';
import { selectionToModel } from './to-model';

export const selection = defineKind({
  schema: selectionSchema,
  load: (job, sources) => sources.table(job.data),
  run: (job, table, { progress }) => estimateSelection(job, table, progress),
  present: presentSelection,
  toModel: selectionToModel,
});
