import { z } from 'zod';
import { byName } from '../../common/by-name';
import { filterSchema } from '../../data/filter';
import { dataReferenceSchema } from '../../data/reference';
import { sampleFields, saveModelSchema } from '../../job/fields';
import { covarianceKinds, type Specification } from '../../model/coefficients/specification';

export const label = 'An equation';

const distributedLag = z.strictObject({
  degree: z.int().min(0).max(20),
  length: z.int().min(1).max(120),
  zero: z.array(z.enum(['first', 'last'])).default([]),
});

/** What a job can ask for, beyond what a model declares of an equation. */
export const settingsSchema = z.strictObject({
  bandwidth: z.int().min(0).max(10_000).optional(),
  testLags: z.int().min(1).max(400).optional(),
  breakAt: z.string().optional(),
  recursiveFrom: z.string().optional(),
  functions: byName(z.string()).default({}),
  maxIterations: z.int().min(1).default(1000),
});

const declarationFields = {
  ...sampleFields,
  restrictions: z.array(z.string()).default([]),
  instruments: z.array(z.string()).default([]),
  ar: z
    .array(z.int().min(1).max(400))
    .refine((lags) => new Set(lags).size === lags.length, 'a lag is listed twice')
    .default([]),
  distributedLags: byName(distributedLag).default({}),
};

/** Of a model's equation, as the window sends it. */
export const specificationSchema = z.object({
  equation: z.string().min(1),
  coefficients: byName(z.number().nullable()),
  ...declarationFields,
  covariance: z.enum(covarianceKinds).optional(),
});

export const equationSchema = z.strictObject({
  kind: z.literal('equation'),
  data: dataReferenceSchema,
  /** The column of periods: the first by default. */
  time: z.string().optional(),
  filter: filterSchema,
  equation: z.string().min(1),
  coefficients: z.union([z.array(z.string()), byName(z.number().nullable())]),
  ...declarationFields,
  covariance: z.enum(covarianceKinds).default('ordinary'),
  ...settingsSchema.shape,
  saveModel: saveModelSchema,
});

export type EquationJob = z.output<typeof equationSchema>;

export type EquationSettings = z.output<typeof settingsSchema>;

export const startValuesOf = ({ coefficients }: Pick<EquationJob, 'coefficients'>): Specification['coefficients'] =>
  Array.isArray(coefficients) ? Object.fromEntries(coefficients.map((name) => [name, null])) : coefficients;

/** `writtenOut` stands in for what the job has in R's terms. */
export function specificationOfJob(job: EquationJob, writtenOut?: Partial<Specification>): Specification {
  const { equation, start, end, restrictions, instruments, ar, distributedLags, covariance } = job;
  const coefficients = startValuesOf(job);
  return {
    equation,
    coefficients,
    start,
    end,
    restrictions,
    instruments,
    ar,
    distributedLags,
    covariance,
    ...writtenOut,
  };
}

/** A simulation's edit. */
export const estimateEditSchema = z.strictObject({
  estimate: z.string().min(1),
  ...sampleFields,
  addFactors: z.boolean().default(false),
});

export type EstimateEdit = z.output<typeof estimateEditSchema>;
