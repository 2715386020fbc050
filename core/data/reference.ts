import { z } from 'zod';

/** What a reader otherwise detects. */
export const readOptionsSchema = z.strictObject({
  sheet: z.string().optional(),
  encoding: z.string().optional(),
  separator: z.string().optional(),
  decimal: z.enum(['.', ',']).optional(),
  headerRow: z.int().min(1).optional(),
  dateOrder: z.enum(['dmy', 'mdy']).optional(),
});

export type ReadOptions = z.infer<typeof readOptionsSchema>;

/** A job's `data`: a file's path, or `project:ID` for a data set in the project. */
export const dataReferenceSchema = z.union([z.string().min(1), readOptionsSchema.extend({ path: z.string().min(1) })]);

export type DataReference = z.infer<typeof dataReferenceSchema>;
