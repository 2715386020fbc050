import { z } from 'zod';
import { probabilitySchema } from '../../job/fields';
import { defaultSignificance } from '../factor-model/criteria';
import { factorModelSchema } from '../factor-model/job';
import { withPlotsAsDisplay } from '../present/display-field';

export const label = 'Panel with smooth trends';

export const smoothFactorPanelSchema = z
  .strictObject({
    kind: z.literal('smooth-factor-panel'),
    ...factorModelSchema.shape,
    smoothing: z.number().positive().optional(),
    crossValidate: z.boolean().default(false),
    significance: probabilitySchema.default(defaultSignificance),
  })
  .overwrite(withPlotsAsDisplay);

export type SmoothFactorPanelJob = z.output<typeof smoothFactorPanelSchema>;
