import { z } from 'zod';
import { periodSchema } from '../../periods';
import { drawFields } from '../fan/request';
import { captionFields, measureFields, requestSchema, yearFields } from '../request';

export const chartOptions = {
  /** `beside` draws each variable's baseline and alternatives, and next to them their difference. */
  form: z.enum(['line', 'bar', 'area', 'beside', 'heat', 'box', 'violin']).default('line'),
  /** What there is one small chart for. */
  panels: z.enum(['variable', 'scenario']).default('variable'),
  columns: z.int().min(1).max(6).default(2),
  size: z.enum(['small', 'medium', 'large']).default('medium'),
  sharedAxis: z.boolean().default(false),
  legend: z.boolean().default(true),
  /** Shows what people expected after this period's news, or with `each`, at every date. */
  asOf: periodSchema.optional(),
  /** A template for each panel's title, with `{name}`, `{description}`, `{scenario}`, `{against}` and `{datatype}`. */
  panelTitle: z.string().optional(),
};

export const chartSchema = requestSchema('chart', {
  ...captionFields,
  ...measureFields,
  ...chartOptions,
  aggregate: yearFields.aggregate,
  /** Replaces the measure's own unit. */
  unit: z.string().optional(),
  showAgainst: z.boolean().default(true),
  /** Fans around the lines of the scenarios named: by default the first, since fans that overlap are hard to read. */
  fan: z.strictObject({ around: z.array(z.string()).optional(), ...drawFields }).optional(),
});

export type ChartRequest = z.output<typeof chartSchema>;
export type ChartForm = ChartRequest['form'];

/** More small charts, or more paths in one, than anybody can read. */
export const mostVariablesCharted = 48;
