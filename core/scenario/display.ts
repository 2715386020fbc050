import { z } from 'zod';
import { datatypes, datatypeSchema } from './datatypes';
import { periodSchema, spanFields } from './periods';
import { chartOptions, chartSchema } from './questions/chart/request';
import { drawFields } from './questions/fan/request';
import { likelyOptions } from './questions/likely/request';
import { measureFields, yearFields } from './questions/request';
import { sweepOptions } from './questions/sweep/request';
import { tableSchema } from './questions/table/request';
import { whyOptions } from './questions/why/request';

const tableOptions = z.strictObject({
  decimals: z.int().min(0).max(12).default(2),
  transposed: z.boolean().default(false),
  /** Further datatypes, joined to the table. */
  also: z.array(datatypeSchema).default([]),
  periods: z.array(periodSchema).min(1).optional(),
  chunk: z.int().min(1).optional(),
  ...yearFields,
  /** In place of the chosen variables: a table that was laid out, by its name, or the multipliers. */
  layout: z.string().optional(),
  multipliers: z
    .strictObject({
      instrument: z.string().optional(),
      variables: z.string().optional(),
      discount: z.number().default(0),
    })
    .optional(),
});

const fanOptions = z.strictObject({
  shown: z.boolean().default(false),
  /** A scenario's item. */
  around: z.union([z.int(), z.literal('all')]).optional(),
  ...drawFields,
});

const whyState = z.strictObject({
  /** The variables that the user has clicked through. The last is the one explained. */
  trail: z.array(z.string()).default([]),
  /** Which of the scenarios, by its item. */
  scenario: z.int().optional(),
  groups: z.array(z.strictObject({ name: z.string(), variables: z.string() })).default([]),
  ...whyOptions,
  /** Shows the parts of a total's growth instead, with those that match `expand` split in turn. */
  parts: z.strictObject({ expand: z.string().default('') }).optional(),
});

/** What the window's tabs ask: the fields that they share, and each one's own. A comparison keeps it, as does a scenario. */
export const displaySchema = z.strictObject({
  ...measureFields,
  ...spanFields,
  labels: z.enum(['descriptions', 'names']).default('descriptions'),
  title: z.string().optional(),
  foot: z.string().optional(),
  chart: z.strictObject(chartOptions).prefault({}),
  table: tableOptions.prefault({}),
  fan: fanOptions.prefault({}),
  likely: z.strictObject({ variable: z.string().optional(), ...likelyOptions }).prefault({}),
  why: whyState.prefault({}),
  sweep: z.strictObject(sweepOptions).optional(),
});

export type Display = z.output<typeof displaySchema>;

/** What the release meant by a view that left these out. Views are now written with both. */
const released = { variables: '', datatype: datatypes.percentDifference };

/** An item's `view` is not checked when it is stored, so one that does not fit gives the defaults. */
export const displayFrom = (written: unknown): Display =>
  displaySchema.safeParse(written ? { ...released, ...(written as object) } : {}).data ?? displaySchema.parse({});

/** A request for a table or a chart. */
export const viewSchema = z.discriminatedUnion('type', [tableSchema, chartSchema]);

export type View = z.output<typeof viewSchema>;

export const measureIn = ({ variables, datatype, denominator, multiply }: Display) => ({
  variables,
  datatype,
  denominator,
  multiply,
});

export function chartViewOf(display: Display) {
  const { start, end, labels, title, foot } = display;
  return { type: 'chart' as const, ...measureIn(display), start, end, labels, title, foot, ...display.chart };
}

export function tableViewOf(display: Display) {
  const { start, end, labels, title, foot } = display;
  const { also, decimals, layout: _, multipliers: __, ...layout } = display.table;
  const parts = [...new Set([display.datatype, ...also])].map((datatype) => ({
    ...measureIn(display),
    datatype,
    decimals,
  }));
  return { type: 'table' as const, parts, start, end, labels, title, foot, showAgainst: true, ...layout };
}
