import { z } from 'zod';
import { byName } from '../../../common/by-name';
import { datatypes } from '../../datatypes';
import { periodSchema } from '../../periods';
import { measureFields, requestSchema } from '../request';

const methodSchema = z.enum(['oneAtATime', 'shapley']);

export const attributionChartSchema = z.strictObject({
  /** `share` is per cent of the difference. By default it is per cent of an amount, and otherwise the level. */
  measure: z.enum([datatypes.effect, datatypes.percentDifference, 'level', 'growth', 'share']).optional(),
  /** Bars and areas show all periods. A waterfall shows `period`. */
  form: z.enum(['bar', 'area', 'waterfall']).default('bar'),
  /** A period, `last` or `sum`. */
  period: periodSchema.default('last'),
  /** Keeps a variable's lags apart. */
  byLag: z.boolean().default(false),
  /** Causes that never reach this per cent of the largest are merged into "Small". */
  threshold: z.number().min(0).max(100).default(1),
});

export const whyOptions = {
  by: z.enum(['assumption', 'equation', 'overTime']).default('equation'),
  /** By default Shapley, where that is affordable. */
  method: methodSchema.optional(),
  chart: attributionChartSchema.prefault({}),
};

const groups = byName(z.string()).optional();
const method = methodSchema.default('oneAtATime');

/** Of a pattern, the first variable that has an equation is explained. */
export const whySchema = requestSchema('why', { variable: measureFields.variables, ...whyOptions, groups });

export const equationAttributionSchema = requestSchema('equationAttribution', {
  variable: z.string(),
  overTime: z.boolean().default(false),
  method,
});

export const modelAttributionSchema = requestSchema('modelAttribution', {
  variables: measureFields.variables,
  groups,
  method,
});

export type AttributionMethod = z.output<typeof methodSchema>;
export type AttributionChart = z.output<typeof attributionChartSchema>;
export type WhyRequest = z.output<typeof whySchema>;
