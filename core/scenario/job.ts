import { z } from 'zod';
import { byName } from '../common/by-name';
import { dataReferenceSchema } from '../data/reference';
import { estimateEditSchema } from '../estimation/equation/job';
import { saveModelSchema } from '../job/fields';
import { editSchema } from '../model/edit';
import { statedFactsSchema } from '../model/facts/stated';
import { solverSettingsSchema } from '../model/solve/options';
import { spanFields } from './periods';
import { outputSchema } from './outputs';
import { stepSchema } from './steps/list';

export const scenarioSchema = z.strictObject({
  name: z.string().min(1),
  parent: z.string().default('baseline'),
  steps: z.array(stepSchema).default([]),
});

export const simulationSchema = z.strictObject({
  kind: z.literal('simulation'),
  model: z.string().min(1).optional(),
  /** Which of a workfile's models, and on which page. */
  modelName: z.string().optional(),
  sheet: z.string().optional(),
  equations: z.string().optional(),
  data: dataReferenceSchema.optional(),
  ...spanFields,
  solver: solverSettingsSchema.optional(),
  edits: z.array(z.union([...editSchema.options, estimateEditSchema])).default([]),
  facts: statedFactsSchema.optional(),
  scenarios: z.array(scenarioSchema).default([]),
  outputs: byName(outputSchema).default({}),
  saveModel: saveModelSchema,
});

export type SimulationJob = z.output<typeof simulationSchema>;
