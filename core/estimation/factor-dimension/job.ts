import { z } from 'zod';
import { probabilitySchema } from '../../job/fields';
import { factorDataFields } from '../factor-model/job';
import { displayFields, withPlotsAsDisplay } from '../present/display-field';
import { allCriteria, defaultSignificance } from '../factor-model/criteria';

export const label = 'Count the common factors';

const sizes = z.union([z.int().min(1), z.array(z.int().min(1)).min(1)]).optional();

/** How many factors are drawn. By default, the number that most criteria chose. */
const display = z.strictObject({ factors: z.int().min(0).optional() });

export const factorDimensionSchema = z
  .strictObject({
    kind: z.literal('factor-dimension'),
    ...factorDataFields,
    variable: z.string(),
    criteria: z.array(z.enum(allCriteria)).min(1).optional(),
    standardize: z.enum(['none', 'periods', 'units']).default('none'),
    smoothing: z.number().min(0).optional(),
    significance: probabilitySchema.default(defaultSignificance),
    penaltyGrid: z.array(z.number().min(0)).min(1).optional(),
    periodSizes: sizes,
    unitSizes: sizes,
    ...displayFields(display),
  })
  .overwrite(withPlotsAsDisplay);

export type FactorDimensionJob = z.output<typeof factorDimensionSchema>;
