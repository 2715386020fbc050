import { defineEstimator } from '../estimator';
import { label, systemSchema } from './job';
import { loadSystem } from './load';
import { systemSummary } from './present/overview';
import { presentSystem } from './present/present';
import { runSystem } from './run';
import { systemToModel } from './to-model';
import { searchTask } from './work';

export const system = defineEstimator({
  label,
  schema: systemSchema,
  load: loadSystem,
  run: runSystem,
  present: presentSystem,
  toModel: (job, _inputs, result) => systemToModel(job, result),
  tasks: [searchTask],
  summary: systemSummary,
  briefing: [
    ['The forecast', 'forecast.explosive', 'forecast', 'forecast.table'],
    ['What is assumed', 'assumptions'],
    ['How the modules are linked', 'network', 'variables'],
    ['How far to trust it', 'warnings', 'diagnostics', 'evaluation.accuracy'],
  ],
  trials: ['evaluation', 'sensitivity'],
});
