import { z } from 'zod';
import { penalisedCriteria } from '../factor-model/criteria';
import { factorModelSchema } from '../factor-model/job';
import { withPlotsAsDisplay } from '../present/display-field';

export const label = 'Panel with common factors';

/** All that steers the iteration. */
export const iterationSchema = factorModelSchema
  .pick({ factors: true, maxFactors: true, errorVariance: true, tolerance: true })
  .extend({
    criterion: z.enum(penalisedCriteria).default('PC1'),
    doubleIteration: z.boolean().default(true),
    startSlopes: z.array(z.number()).optional(),
    maxIterations: z.int().min(1).default(500),
  });

export const factorPanelSchema = z
  .strictObject({
    kind: z.literal('factor-panel'),
    ...factorModelSchema.shape,
    ...iterationSchema.shape,
    errorType: z.literal([1, 2, 3, 4, 5, 6, 7, 8]).default(1),
    kernelWeights: z.array(z.number()).min(1).optional(),
    partialUnits: z.int().min(1).optional(),
    residualVariance: z.enum(['centred', 'plain']).default('centred'),
  })
  .overwrite(withPlotsAsDisplay);

export type IterationOptions = z.output<typeof iterationSchema>;
export type FactorPanelJob = z.output<typeof factorPanelSchema>;
