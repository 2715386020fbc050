import { z } from 'zod';
import { byName } from '../../common/by-name';
import { datatypeSchema } from '../datatypes';
import { periodFields } from '../periods';

export const readingFields = {
  variables: z.string().default('#Headline'),
  datatype: datatypeSchema.default('growth'),
  multiply: z.number().default(1),
  denominator: z.string().optional(),
};

/** Titles, headings, captions and feet may hold the model's substitutions, such as `{cty_name}`. */
const viewFields = {
  title: z.string().optional(),
  /** The line under the title. By default it says the datatype and the span. */
  heading: z.string().optional(),
  foot: z.string().optional(),
  labels: z.enum(['descriptions', 'names']).default('descriptions'),
  /** The view's own descriptions, by variable. */
  descriptions: byName(z.string()).optional(),
  ...periodFields,
};

const tablePartSchema = z.strictObject({
  ...readingFields,
  /** Stands over the part's figures. In a table of several parts it defaults to the datatype. */
  caption: z.string().optional(),
  decimals: z.int().min(0).max(12).default(2),
});

const tableViewSchema = z.strictObject({
  type: z.literal('table'),
  ...viewFields,
  /** Several parts, of any datatypes, join into one table. */
  parts: z.array(tablePartSchema).min(1),
  /** Periods run down the rows. */
  transposed: z.boolean().default(false),
  chunk: z.int().min(1).optional(),
  /** Where a datatype is no difference, also shows what the scenarios are compared with. */
  showAgainst: z.boolean().default(false),
});

const chartFormSchema = z.enum(['line', 'bar', 'area', 'beside', 'heat', 'box', 'violin']);

export const chartViewSchema = z.strictObject({
  type: z.literal('chart'),
  ...viewFields,
  ...readingFields,
  /** `beside` draws each variable's baseline and alternatives, and next to them their difference. */
  form: chartFormSchema.default('line'),
  /** What there is one small chart for. */
  panels: z.enum(['variable', 'scenario']).default('variable'),
  columns: z.int().min(1).max(6).default(2),
  size: z.enum(['small', 'medium', 'large']).default('medium'),
  sharedAxis: z.boolean().default(false),
  legend: z.boolean().default(true),
  /** A template for each panel's title, with `{name}`, `{description}`, `{scenario}`, `{against}` and `{datatype}`. */
  panelTitle: z.string().optional(),
  /** Replaces the datatype's own unit. */
  unit: z.string().optional(),
  showAgainst: z.boolean().default(true),
});

export const viewSchema = z.discriminatedUnion('type', [tableViewSchema, chartViewSchema]);

export type View = z.output<typeof viewSchema>;
export type WrittenView = z.input<typeof viewSchema>;
export type TableView = z.output<typeof tableViewSchema>;
export type ChartView = z.output<typeof chartViewSchema>;
export type ChartForm = z.output<typeof chartFormSchema>;
