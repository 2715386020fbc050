import { z } from 'zod';
import { filterSchema } from '../../data/filter';
import { indexSchema } from '../../data/panel-index';
import { dataReferenceSchema } from '../../data/reference';
import { saveModelSchema, seedSchema } from '../../job/fields';

const between = 'must lie between 0 and 1, and be neither';
const probability = z.number().gt(0, between).lt(1, between);

/** The two parameters that every dynamic panel has. */
export const ownLabels = { rho: 'Persistence (ρ)', sigma2: 'Error variance (σ²)' };

export const dynamicPanelSchema = z.strictObject({
  kind: z.literal('dynamic-panel'),
  data: dataReferenceSchema,
  index: indexSchema.optional(),
  formula: z.string(),
  filter: filterSchema,
  timeIndicators: z.boolean().default(false),
  draws: z.int('must be a positive integer').min(1, 'must be a positive integer').default(1000),
  seed: seedSchema,
  probabilities: z.array(probability).default([0.025, 0.16, 0.5, 0.84, 0.975]),
  level: probability.default(0.95),
  dic: z.boolean().default(false),
  rhoDensityAt: z.array(z.number()).optional(),
  keepDraws: z.boolean().default(false),
  /** What the charts show. A parameter is `rho`, `sigma2` or a term. */
  plots: z
    .strictObject({
      parameters: z.array(z.string()).optional(),
      units: z.array(z.string()).optional(),
      title: z.string().optional(),
      longRunTitle: z.string().optional(),
      labels: z.array(z.strictObject({ parameter: z.string(), label: z.string() })).optional(),
    })
    .default({}),
  saveModel: saveModelSchema,
});

export type DynamicPanelJob = z.output<typeof dynamicPanelSchema>;
