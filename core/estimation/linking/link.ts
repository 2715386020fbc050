import { z } from 'zod';
import { byName } from '../../common/by-name';
import type { ModelDocument } from '../../model/document';

/** How an estimate's equations are put into a model that did not come from it. */
export const placementSchema = z.object({
  /** The explained variables whose equations are taken, by the estimate's names. */
  equations: z.array(z.string()).min(1),
  /** The model's variable that stands for one of the estimate's. One that is not named here is added, with its data. */
  names: byName(z.string()),
  /** Sets the add factors so that the new equations hold on the baseline's solution. */
  keepBaseline: z.boolean(),
});

export type Placement = z.infer<typeof placementSchema>;

/** The estimates that a model follows. Without a placement, the whole model was made from the estimate. */
export const linksSchema = z.array(z.object({ estimate: z.int().positive(), placement: placementSchema.optional() }));

export type Link = z.infer<typeof linksSchema>[number];

const takenSchema = z.object({
  /** As they were written into the model, so that a later edit by the user can be told. */
  equations: byName(z.string()),
  /** The series that came with them: the model's name by the estimate's. */
  series: byName(z.string()),
  window: z.array(z.string()),
  breaks: z.array(
    z.object({ term: z.string(), description: z.string(), variable: z.string(), explains: z.array(z.string()) }),
  ),
  /** Equations that the user had changed, and which were therefore left alone. */
  spared: z.array(z.string()),
});

/** What a model last took from an estimate. It travels in the model, so that undo and revisions keep the two in step. */
export type Taken = z.infer<typeof takenSchema>;

const keyOf = (estimate: number): string => `estimate ${estimate}`;

export const takenFrom = (document: ModelDocument, estimate: number): Taken | undefined =>
  takenSchema.safeParse(document.own.get(keyOf(estimate))).data;

export const withTaken = (document: ModelDocument, estimate: number, taken: Taken): ModelDocument => ({
  ...document,
  own: new Map(document.own).set(keyOf(estimate), taken),
});
