import { defineKind } from '../job/kind';
import { putBackTask } from './attribution/put-back';
import { simulationSchema } from './job';
import { loadSimulation } from './load';
import { presentSimulation } from './outputs/present';
import { measureSimulation, runSimulation } from './run';
import { sweepTask } from './sweep/sweep';
import { drawTask } from './uncertainty/draw';

export const simulation = defineKind({
  schema: simulationSchema,
  load: loadSimulation,
  run: runSimulation,
  present: presentSimulation,
  measure: measureSimulation,
  tasks: [putBackTask, drawTask, sweepTask],
});
