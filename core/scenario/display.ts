import { z } from 'zod';
import { seedSchema } from '../job/fields';
import { attributionDisplaySchema } from './attribution/display';
import { attributionMethodSchema } from './attribution/result';
import { datatypeSchema } from './datatypes';
import { periodSchema, spanFields } from './periods';
import { sweepFields } from './sweep/request';
import { shocksSchema } from './uncertainty/request';
import { chartViewSchema, type WrittenView } from './views/spec';

const chartOptions = chartViewSchema.pick({
  form: true,
  panels: true,
  columns: true,
  size: true,
  sharedAxis: true,
  legend: true,
  panelTitle: true,
});

const tableOptions = z.strictObject({
  decimals: z.int().min(0).max(12).default(2),
  transposed: z.boolean().default(false),
  /** Further datatypes, joined to the table. */
  also: z.array(datatypeSchema).default([]),
  periods: z.array(periodSchema).min(1).optional(),
  chunk: z.int().min(1).optional(),
});

const fanOptions = z.strictObject({
  shown: z.boolean().default(false),
  /** A scenario's item, by default the first's, since fans that overlap are hard to read. */
  around: z.union([z.int(), z.literal('all')]).optional(),
  /** By default the model's recent history. */
  shocks: shocksSchema.optional(),
  draws: z.int().min(2).max(100_000).default(500),
  seed: seedSchema,
});

const likelyOptions = z.strictObject({
  variable: z.string().optional(),
  datatype: datatypeSchema.default('level'),
  side: z.enum(['above', 'below']).default('above'),
  value: z.number().optional(),
  period: periodSchema.optional(),
});

const whyOptions = z.strictObject({
  /** The variables that the user has clicked through. The last is the one explained. */
  trail: z.array(z.string()).default([]),
  /** Which of the scenarios, by its item. */
  scenario: z.int().optional(),
  by: z.enum(['assumption', 'equation', 'overTime']).default('equation'),
  /** By default Shapley, where that is affordable. */
  method: attributionMethodSchema.optional(),
  groups: z.array(z.strictObject({ name: z.string(), variables: z.string() })).default([]),
  /** Its measure is by default per cent, unless the variable comes near zero. */
  chart: attributionDisplaySchema
    .extend({ measure: attributionDisplaySchema.shape.measure.unwrap().optional() })
    .prefault({}),
});

const sweepOptions = z
  .strictObject(sweepFields)
  .extend({ period: periodSchema.optional(), across: z.string().optional(), point: z.number().optional() });

/** How the window shows scenarios against another. A comparison keeps it, and so does each scenario. */
export const displaySchema = z.strictObject({
  /** A pattern. Left empty, it is the model's headline variables. */
  variables: z.string().default(''),
  datatype: datatypeSchema.default('difpctlevel'),
  denominator: z.string().optional(),
  multiply: z.number().default(1),
  ...spanFields,
  labels: z.enum(['descriptions', 'names']).default('descriptions'),
  title: z.string().optional(),
  foot: z.string().optional(),
  chart: chartOptions.prefault({}),
  table: tableOptions.prefault({}),
  fan: fanOptions.prefault({}),
  likely: likelyOptions.prefault({}),
  why: whyOptions.prefault({}),
  sweep: sweepOptions.optional(),
});

export type Display = z.output<typeof displaySchema>;

/** An item's `view` is not checked when it is stored, so one that does not fit gives the defaults. */
export const displayFrom = (written: unknown): Display =>
  displaySchema.safeParse(written ?? {}).data ?? displaySchema.parse({});

export function chartViewOf(display: Display): WrittenView {
  const { variables, datatype, denominator, multiply, start, end, labels, title, foot } = display;
  return {
    type: 'chart',
    variables,
    datatype,
    denominator,
    multiply,
    start,
    end,
    labels,
    title,
    foot,
    ...display.chart,
  };
}

export function tableViewOf(display: Display): WrittenView {
  const { variables, denominator, multiply, start, end, labels, title, foot } = display;
  const { also, decimals, ...layout } = display.table;
  const parts = [...new Set([display.datatype, ...also])].map((datatype) => ({
    variables,
    datatype,
    denominator,
    multiply,
    decimals,
  }));
  return { type: 'table', parts, start, end, labels, title, foot, showAgainst: true, ...layout };
}
