import { z } from 'zod';
import { filterSchema } from '../../data/filter';
import { indexSchema } from '../../data/panel-index';
import { dataReferenceSchema } from '../../data/reference';
import { probabilitySchema, saveModelSchema } from '../../job/fields';
import { effectNames } from '../formula/effect-names';
import { displayFields } from '../present/display-field';

const wholeNumber = 'must be a whole number, from 0 to 2 less than the shorter side of the panel';
const factorCount = z.int(wholeNumber).min(0, wholeNumber).optional();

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
  testSignificance: probabilitySchema.default(0.05),
  ...displayFields(z.strictObject({ units: z.array(z.string()).optional() })),
  saveModel: saveModelSchema,
});

export type FactorModelJob = z.output<typeof factorModelSchema>;
