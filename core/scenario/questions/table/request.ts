import { z } from 'zod';
import { periodSchema } from '../../periods';
import { everyDate } from '../../stages';
import { captionFields, measureFields, requestSchema, yearFields } from '../request';

const partSchema = z.strictObject({
  ...measureFields,
  /** Stands over the part's figures. In a table of several parts it defaults to the measure. */
  caption: z.string().optional(),
  decimals: z.int().min(0).max(12).default(2),
});

export const tableSchema = requestSchema('table', {
  ...captionFields,
  ...yearFields,
  /** Shows what people expected after this period's news. */
  asOf: periodSchema.refine((period) => period !== everyDate, 'a table is of one date').optional(),
  /** Several parts, in any measures, join into one table. */
  parts: z.array(partSchema).min(1),
  /** Periods run down the rows. */
  transposed: z.boolean().default(false),
  chunk: z.int().min(1).optional(),
  /** Where a measure is no difference, also shows what the scenarios are compared with. */
  showAgainst: z.boolean().default(false),
});

export type TableRequest = z.output<typeof tableSchema>;
