import { z } from 'zod';
import { defaultSignificance } from '../factor-dimension/criteria';
import { factorModelSchema, significanceSchema } from '../factor-model/job';

export const smoothFactorPanelSchema = z.strictObject({
  kind: z.literal('smooth-factor-panel'),
  ...factorModelSchema.shape,
  smoothing: z.number().positive().optional(),
  crossValidate: z.boolean().default(false),
  significance: significanceSchema.default(defaultSignificance),
});

export type SmoothFactorPanelJob = z.output<typeof smoothFactorPanelSchema>;
