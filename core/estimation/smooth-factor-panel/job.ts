import { z } from 'zod';
import { DEFAULT_SIGNIFICANCE } from '../factor-dimension/names';
import { factorModelSchema, significanceSchema } from '../factor-model/job';

export const smoothFactorPanelSchema = z.strictObject({
  kind: z.literal('smooth-factor-panel'),
  ...factorModelSchema.shape,
  smoothing: z.number().positive().optional(),
  crossValidate: z.boolean().default(false),
  significance: significanceSchema.default(DEFAULT_SIGNIFICANCE),
});

export type SmoothFactorPanelJob = z.output<typeof smoothFactorPanelSchema>;
