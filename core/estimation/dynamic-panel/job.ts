import { z } from 'zod';
import { filterSchema } from '../../data/filter';
import { indexSchema } from '../../data/panel-index';
import { dataReferenceSchema } from '../../data/reference';
import { probabilitySchema, saveModelSchema, seedSchema } from '../../job/fields';
import { displayFields, withPlotsAsDisplay } from '../present/display-field';

export const label = 'Dynamic panel';

export const usualProbabilities = [0.025, 0.16, 0.5, 0.84, 0.975];

/** What the charts show. A parameter is `rho`, `sigma2` or a term. */
const display = z.strictObject({
  parameters: z.array(z.string()).optional(),
  units: z.array(z.string()).optional(),
  title: z.string().optional(),
  longRunTitle: z.string().optional(),
  labels: z.array(z.strictObject({ parameter: z.string(), label: z.string() })).optional(),
});

export const dynamicPanelSchema = z
  .strictObject({
    kind: z.literal('dynamic-panel'),
    data: dataReferenceSchema,
    index: indexSchema.optional(),
    formula: z.string(),
    filter: filterSchema,
    timeIndicators: z.boolean().default(false),
    draws: z.int('must be a positive integer').min(1, 'must be a positive integer').default(1000),
    seed: seedSchema,
    probabilities: z.array(probabilitySchema).default(usualProbabilities),
    level: probabilitySchema.default(0.95),
    dic: z.boolean().default(false),
    rhoDensityAt: z.array(z.number()).optional(),
    keepDraws: z.boolean().default(false),
    ...displayFields(display),
    saveModel: saveModelSchema,
  })
  .overwrite(withPlotsAsDisplay);

export type DynamicPanelJob = z.output<typeof dynamicPanelSchema>;
