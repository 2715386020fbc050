import { z } from 'zod';
import { filterSchema } from '../../data/filter';
import { dataReferenceSchema } from '../../data/reference';
import { sampleFields } from '../../job/fields';
import { covarianceTypes } from '../regression/sandwich';
import { equationFields } from '../search/job-fields';
import { indicatorTypes, reductionSchema, saturationSchema } from '../search/settings';

export const label = 'Breaks and selection';

export const selectionSchema = z.strictObject({
  kind: z.literal('selection'),
  data: dataReferenceSchema,
  filter: filterSchema,
  time: z.string().min(1),
  ...sampleFields,
  ...equationFields,
  covariance: z.enum(covarianceTypes).default('ordinary'),
  collinearityTolerance: z.number().gt(0).lt(1).default(1e-7),
  saturation: saturationSchema
    .extend({
      indicators: z.array(z.enum(indicatorTypes)).default(['step']),
      userIndicators: z.array(z.array(z.string().min(1))).default([]),
    })
    .nullish(),
  reduction: reductionSchema.nullish(),
});

export type SelectionJob = z.output<typeof selectionSchema>;
