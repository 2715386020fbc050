import { z } from 'zod';
import { byName } from '../../common/by-name';
import { filterSchema } from '../../data/filter';
import { dataReferenceSchema } from '../../data/reference';
import { sampleFields } from '../../job/fields';
import { conversions, disaggregationMethods } from '../../numeric/time-series/disaggregate';
import { seasonalMethods } from '../../numeric/time-series/seasonal';
import { deterministicTerms } from './mackinnon';

const expression = z.string().min(1);
const lags = z.int().min(0).max(400);

const dickeyFuller = {
  deterministic: z.enum(deterministicTerms).default('constant'),
  lags: z.union([lags, z.enum(['aic', 'sc'])]).default('aic'),
  maxLags: lags.optional(),
};

const request = <Type extends string, Fields extends z.ZodRawShape>(type: Type, fields: Fields) =>
  z.strictObject({ type: z.literal(type), series: expression, ...sampleFields }).extend(fields);

const requestSchema = z.discriminatedUnion('type', [
  request('adf', dickeyFuller),
  request('cointegration', { ...dickeyFuller, series: z.array(expression).min(2).max(6) }),
  request('kpss', { deterministic: z.enum(['constant', 'trend']).default('constant'), lags: lags.optional() }),
  request('correlogram', { lags: lags.min(1).default(12) }),
  request('hp', { lambda: z.number().min(0).optional() }),
  request('seasonal', { method: z.enum(seasonalMethods).default('multiplicative') }),
  request('disaggregate', {
    method: z.enum(disaggregationMethods).default('denton'),
    conversion: z.enum(conversions).default('sum'),
    indicatorData: dataReferenceSchema.optional(),
    indicators: z.array(expression).max(50).default([]),
    frequency: z.literal([4, 12]).optional(),
    rho: z.number().gt(-1).lt(1).optional(),
  }),
]);

export const seriesSchema = z.strictObject({
  kind: z.literal('series'),
  data: dataReferenceSchema,
  /** The column of periods: the first by default. */
  time: z.string().optional(),
  filter: filterSchema,
  outputs: byName(requestSchema),
});

export type SeriesRequest = z.output<typeof requestSchema>;

export type RequestOf<Type extends SeriesRequest['type']> = Extract<SeriesRequest, { type: Type }>;
