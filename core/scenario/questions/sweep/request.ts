import { z } from 'zod';
import { periodSchema } from '../../periods';
import { measureFields, requestSchema } from '../request';

export const sweepOptions = {
  /** With `line`, that line's value is varied; without, an update's scale or the last target of a goal. */
  step: z.int().min(1).default(1),
  line: z.int().min(1).optional(),
  from: z.number(),
  to: z.number(),
  points: z.int().min(2).max(1001).default(11),
  /** The one that is charted, by default the last. */
  period: periodSchema.optional(),
  /** A variable to chart the others against, in place of the value. */
  across: z.string().optional(),
  /** One of the values, which is marked. */
  point: z.number().optional(),
};

export const sweepSchema = requestSchema('sweep', { ...measureFields, ...sweepOptions });

export type SweepRequest = z.output<typeof sweepSchema>;
