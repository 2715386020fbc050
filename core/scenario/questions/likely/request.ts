import { z } from 'zod';
import { datatypes, datatypeSchema } from '../../datatypes';
import { periodSchema } from '../../periods';
import { drawFields } from '../fan/request';
import { requestSchema } from '../request';

export const likelyOptions = {
  datatype: datatypeSchema.default(datatypes.level),
  side: z.enum(['above', 'below']).default('above'),
  /** Without it nothing is drawn, and the answer gives the variable's size. */
  value: z.number().optional(),
  /** By default the last. */
  period: periodSchema.optional(),
};

export const likelySchema = requestSchema('likely', {
  variable: z.string(),
  denominator: z.string().optional(),
  ...likelyOptions,
  ...drawFields,
});
