import { z } from 'zod';
import { filterSchema } from '../../data/filter';
import { indexSchema } from '../../data/panel-index';
import { dataReferenceSchema } from '../../data/reference';
import { effectNames } from './effects';

const wholeNumber = 'must be a whole number, from 0 to 2 less than the shorter side of the panel';
const factorCount = z.int(wholeNumber).min(0, wholeNumber).optional();

export const significanceSchema = z.number().gt(0).lt(1);

/** The fields of all three kinds. */
export const factorDataFields = {
  data: dataReferenceSchema,
  index: indexSchema,
  filter: filterSchema,
  maxFactors: factorCount,
  errorVariance: z.number().positive().optional(),
};

/** The fields of both models. */
export const factorModelSchema = z.strictObject({
  ...factorDataFields,
  formula: z.string(),
  effects: z.enum(effectNames).default('none'),
  factors: factorCount,
  normalize: z.enum(['factors', 'loadings']).default('factors'),
  tolerance: z.number().positive().default(1e-6),
  compareCriteria: z.boolean().default(false),
  tests: z.array(z.enum(['factors', 'hausman'])).default([]),
  testSignificance: significanceSchema.default(0.05),
  /** The units that the charts show. */
  plots: z.strictObject({ units: z.array(z.string()).optional() }).default({}),
  saveModel: z.string().min(1).optional(),
});

export type FactorModelJob = z.output<typeof factorModelSchema>;
