import { z } from 'zod';
import { byName } from '../common/by-name';

/** What a reader otherwise detects. */
export const readOptionsSchema = z.strictObject({
  sheet: z.string().optional(),
  encoding: z.string().optional(),
  separator: z.string().optional(),
  decimal: z.enum(['.', ',']).optional(),
  /** Counted from 1; 0 says that there is no header. */
  headerRow: z.int().min(0).optional(),
  dateOrder: z.enum(['dmy', 'mdy']).optional(),
  /** Settles the type of the columns that it names. Words in a column of numbers then count as missing. */
  types: byName(z.enum(['number', 'text', 'period'])).optional(),
  /** Reads every cell as it is written, as for a dictionary. */
  allText: z.boolean().optional(),
});

export type ReadOptions = z.infer<typeof readOptionsSchema>;

/** A job's `data`: a file's path, or `project:ID` for a data set in the project. */
export const dataReferenceSchema = z.union([z.string().min(1), readOptionsSchema.extend({ path: z.string().min(1) })]);

export type DataReference = z.infer<typeof dataReferenceSchema>;

export const pathOf = (reference: DataReference): string =>
  typeof reference === 'string' ? reference : reference.path;

/** The same table with every column as text, so that a code such as `2` or `01` stays as it is written. */
export function asText(reference: DataReference): DataReference {
  return { ...(typeof reference === 'string' ? { path: reference } : reference), allText: true };
}

/** How a job in a project names a data set, a dictionary or a model in place of a file. */
export const referenceTo = (id: number): string => `project:${id}`;

/** The id of the item, if the value is such a reference. */
export const itemReferredTo = (value: unknown): number | undefined =>
  typeof value === 'string' && /^project:\d+$/.test(value) ? Number(value.slice('project:'.length)) : undefined;
