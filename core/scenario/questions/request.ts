import { z } from 'zod';
import { byName } from '../../common/by-name';
import { yearRules } from '../../data/variable-kinds';
import { datatypes, datatypeSchema } from '../datatypes';
import { periodFields, periodSchema } from '../periods';

/** A request for a question. The window loads these schemas too, so their files import no solver. */
export const requestSchema = <Type extends string, Fields extends z.ZodRawShape>(type: Type, fields: Fields) =>
  z.strictObject({
    type: z.literal(type),
    /** A job names whom it asks about: one scenario, or several, of which none leaves `against` alone. */
    scenario: z.string().optional(),
    scenarios: z.array(z.string()).optional(),
    against: z.string().optional(),
    /** By scenario, for those that are measured against another than `against`. */
    againstEach: byName(z.string()).optional(),
    /** Stands at the foot of every block. */
    note: z.string().optional(),
    ...periodFields,
    labels: z.enum(['descriptions', 'names']).default('descriptions'),
    ...fields,
  });

export const pinnedPattern = '#Pinned';

export const measureFields = {
  /** A pattern. */
  variables: z.string().default(pinnedPattern),
  datatype: datatypeSchema.default(datatypes.effect),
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

const yearRule = z.enum([...yearRules, 'kind']);

export const yearFields = {
  /** Shows quarters or months as years: by one rule, by each variable's kind, or by a rule for each pattern. */
  aggregate: z.union([yearRule, byName(yearRule)]).optional(),
  /** The year's last month, by default December. A year is named by the calendar year in which it ends. */
  yearEnd: z.int().min(1).max(12).optional(),
  /** Keeps the quarters or months, and puts the years after them. */
  beside: z.boolean().optional(),
  /** Averages, each from one period to another. */
  spans: z.array(z.tuple([periodSchema, periodSchema])).optional(),
};

export type YearChoice = z.output<z.ZodObject<typeof yearFields>>;
