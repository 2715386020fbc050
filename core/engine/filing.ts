import { z } from 'zod';

const label = z.string().trim().max(120);

/** Where the user keeps an item. It is part of its view, so nothing rests on it. */
export const filingSchema = z.object({
  /** Left out, these two are the parent's. An empty folder is the top of the list. */
  folder: label.optional().catch(undefined),
  archived: z.boolean().optional().catch(undefined),
  tags: z.array(label.min(1)).catch([]),
  /** By the revision's number. */
  remarks: z.record(z.string(), z.string()).catch({}),
});

export type Filing = z.output<typeof filingSchema>;
