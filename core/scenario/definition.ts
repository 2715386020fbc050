import { z } from 'zod';
import { dataReferenceSchema } from '../data/reference';
import { estimateEditSchema } from '../estimation/equation/job';
import { editSchema } from '../model/edit';
import { statedFactsSchema } from '../model/facts/stated';
import { solverSettingsSchema } from '../model/solve/options';
import { spanFields } from './periods';
import { stepSchema } from './steps/list';

export const scenarioSchema = z.strictObject({
  name: z.string().min(1),
  parent: z.string().default('baseline'),
  steps: z.array(stepSchema).default([]),
  /** A forecast keeps to the outturns of its ancestors as well as its own. */
  forecast: z.boolean().optional(),
});

/** A model, its data and its scenarios: a job without its questions. */
export const definitionSchema = z.strictObject({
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
});

export type Definition = z.output<typeof definitionSchema>;
