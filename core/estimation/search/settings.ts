import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { probabilitySchema } from '../../job/fields';

/** In the order in which they are searched. */
export const indicatorTypes = ['impulse', 'step', 'trend'] as const;

export type IndicatorType = (typeof indicatorTypes)[number];

const testLevel = probabilitySchema.default(0.025);
const ljungBox = z.strictObject({ lag: z.int().min(1).optional(), significance: testLevel });
const normality = z.strictObject({ significance: testLevel });

export const saturationSchema = z.strictObject({
  significance: probabilitySchema.default(0.001),
  encompassing: z.boolean().default(false),
  encompassingSignificance: probabilitySchema.optional(),
  autocorrelation: ljungBox.nullable().default(null),
  arch: ljungBox.nullable().default(null),
  normality: normality.nullable().default(null),
  criterion: z.enum(['sc', 'aic', 'hq']).default('sc'),
  includeGeneral: z.boolean().default(true),
  includeOneCut: z.boolean().default(false),
  includeEmpty: z.boolean().default(false),
  maxPaths: z.int().min(1).nullish(),
  maxBlockSize: z.int().min(1).default(30),
  ratioThreshold: z.number().gt(0).default(0.8),
  blocks: z.int().min(1).nullish(),
  extraBlockSearch: z.boolean().default(false),
});

export const reductionSchema = z.strictObject({
  significance: probabilitySchema.default(0.05),
  encompassing: z.boolean().default(true),
  encompassingSignificance: probabilitySchema.optional(),
  autocorrelation: ljungBox.nullable().prefault({}),
  arch: ljungBox.nullable().prefault({}),
  normality: normality.nullable().default(null),
  criterion: z.enum(['sc', 'aic', 'hq', 'aicc']).default('sc'),
  includeGeneral: z.boolean().default(false),
  includeOneCut: z.boolean().default(true),
  includeEmpty: z.boolean().default(false),
  maxPaths: z.int().min(1).nullish(),
  keep: z.array(z.string()).default([]),
});

export type SaturationSettings = z.output<typeof saturationSchema>;

/** What both kinds of search have in common. A test without a `lag` uses lag 1. */
export type SearchSettings = Omit<z.output<typeof reductionSchema>, 'keep'>;

export type Criterion = SearchSettings['criterion'];

/** Gives the autocorrelation test, if it is on, the lag that it takes by default. */
export function withDefaultLag<Settings extends SearchSettings>(settings: Settings, lag: number): Settings {
  const test = settings.autocorrelation;
  return test ? { ...settings, autocorrelation: { ...test, lag: test.lag ?? lag } } : settings;
}

/** `part` is the job's field that holds the settings, which are as the job gave them: a default lag is never refused. */
export function refuseLongLags(settings: SearchSettings | null | undefined, part: string, observations: number): void {
  for (const test of ['autocorrelation', 'arch'] as const) {
    const lag = settings?.[test]?.lag;
    if (lag === undefined || lag < observations) continue;
    const field = `${part}.${test}.lag`;
    throw new Refusal(
      `The Ljung-Box test's lag ("${field}") is ${lag}, but must be below the number of observations, ${observations}. Choose a shorter lag.`,
      { field },
    );
  }
}
