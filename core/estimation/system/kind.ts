import { defineKind } from '../../job/kind';
import { systemSchema } from './job';
import { loadSystem } from './load';
import { presentSystem } from './present/present';
import { runSystem } from './run';
import { systemToModel } from './to-model';
import { searchTask } from './work';

export const system = defineKind({
  schema: systemSchema,
  load: loadSystem,
  run: runSystem,
  present: presentSystem,
  toModel: (job, _inputs, result) => systemToModel(job, result),
  tasks: [searchTask],
});
