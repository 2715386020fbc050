import { z } from 'zod';

/** A spec names items and revisions by these two schemas, so that it can be renumbered for another project. */
export const itemId = z.int().positive();
export const revisionId = z.int().positive();
