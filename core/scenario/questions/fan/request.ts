import { z } from 'zod';
import { byName } from '../../../common/by-name';
import { seedSchema } from '../../../job/fields';
import type { SeriesResult } from '../../../job/results';
import { periodSchema } from '../../periods';
import { measureFields, requestSchema } from '../request';

const shocksSchema = z.union([
  z.strictObject({ normal: byName(z.number().min(0)) }),
  z.strictObject({
    history: z.strictObject({
      start: periodSchema,
      end: periodSchema,
      variables: z.string().optional(),
      /** Multiplies every shock. */
      scale: z.number().positive().optional(),
      /** Errors that are in a variable's own units grow with its level. */
      relative: z.boolean().optional(),
    }),
  }),
]);

export type Shocks = z.output<typeof shocksSchema>;
export type HistoricalShocks = Extract<Shocks, { history: unknown }>['history'];

/** "How likely is the variable, in the request's datatype, to lie above or below this?" With both, between them. */
const thresholdSchema = z
  .strictObject({ variable: z.string(), above: z.number().optional(), below: z.number().optional() })
  .refine(({ above, below }) => above !== undefined || below !== undefined, 'it needs "above" or "below"');

export type Threshold = z.output<typeof thresholdSchema>;

export const usualProbabilities = [0.05, 0.25, 0.5, 0.75, 0.95];

const methodSchema = z.enum(['extendedPath', 'linear', 'logLinear']);

export type DrawMethod = z.output<typeof methodSchema>;

export const drawFields = {
  /** By default the model's recent history. */
  shocks: shocksSchema.optional(),
  draws: z.int().min(2).max(100_000).default(500),
  seed: seedSchema,
  /** By default the exact one, where that is quick and seldom fails. */
  method: methodSchema.optional(),
  /** Also draws the coefficients whose covariance is known. */
  coefficients: z.boolean().optional(),
};

export type DrawOptions = z.output<z.ZodObject<typeof drawFields>>;

export const bandsSchema = requestSchema('bands', {
  ...measureFields,
  ...drawFields,
  shocks: shocksSchema,
  method: methodSchema.default('extendedPath'),
  draws: z.int().min(1).max(1_000_000).default(1000),
  probabilities: z.array(z.number().min(0).max(1)).min(1).default(usualProbabilities),
  thresholds: z.array(thresholdSchema).default([]),
});

/** "above 70", "between 2 and 4". */
export function thresholdInWords({ above, below }: Omit<Chance, 'probability'>): string {
  if (above === undefined) return `below ${below}`;
  return below === undefined ? `above ${above}` : `between ${above} and ${below}`;
}

interface Chance {
  above?: number;
  below?: number;
  /** The share of the draws, from 0 to 1. */
  probability: SeriesResult;
}

export interface VariableBands {
  mean: SeriesResult;
  deviation: SeriesResult;
  /** Keyed by probability. */
  quantiles: Record<string, SeriesResult>;
  /** One for each of the request's thresholds on this variable. */
  thresholds?: Chance[];
}

export type Bands = Record<string, VariableBands>;
