import { z } from 'zod';
import { byName } from '../../common/by-name';
import { datatypes, datatypeSchema } from '../datatypes';
import { periodFields } from '../periods';

/** A request for a question. The window loads these schemas too, so their files import no solver. */
export const requestSchema = <Type extends string, Fields extends z.ZodRawShape>(type: Type, fields: Fields) =>
  z.strictObject({
    type: z.literal(type),
    /** A job names whom it asks about: one scenario, or several, of which none leaves `against` alone. */
    scenario: z.string().optional(),
    scenarios: z.array(z.string()).optional(),
    against: z.string().optional(),
    ...periodFields,
    labels: z.enum(['descriptions', 'names']).default('descriptions'),
    ...fields,
  });

export const measureFields = {
  /** A pattern. Left empty, it is the model's headline variables. */
  variables: z.string().default(''),
  datatype: datatypeSchema.default(datatypes.percentDifference),
  multiply: z.number().default(1),
  denominator: z.string().optional(),
};

/** Titles, headings and feet may hold the model's substitutions, such as `{cty_name}`. */
export const captionFields = {
  title: z.string().optional(),
  /** The line under the title. By default it says the measure and the span. */
  heading: z.string().optional(),
  foot: z.string().optional(),
  /** The request's own descriptions, by variable. */
  descriptions: byName(z.string()).optional(),
};
