import { z } from 'zod';
import { byName } from '../../common/by-name';
import { itemId } from '../../common/ids';
import type { ModelDocument } from '../../model/document';

/** How an estimate's equations are put into a model that did not come from it. */
export const placementSchema = z.object({
  /** The explained variables whose equations are taken, by the estimate's names. */
  equations: z.array(z.string()).min(1),
  /** The model's variable that stands for one of the estimate's. One that is not named here is added, with its data. */
  names: byName(z.string()),
  /** Sets the add factors so that the new equations hold on the baseline's solution, when they are put in. */
  keepBaseline: z.boolean(),
});

export type Placement = z.infer<typeof placementSchema>;

/** The estimates that a model follows. Without a placement, the whole model was made from the estimate. */
export const linksSchema = z.array(z.object({ estimate: itemId, placement: placementSchema.optional() }));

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
  /** The first and last period of history in which the baseline was kept. Renewed equations keep it there alone. */
  held: z.array(z.string()).optional(),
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

/** A model's links once an estimate has been put in. Other estimates give up the equations that it has replaced. */
export function withLink(given: ModelDocument, others: readonly Link[], link: Link) {
  const replaced = Object.keys(takenFrom(given, link.estimate)?.equations ?? {});
  const stays = (name: string): boolean => !replaced.includes(name);
  let document = given;
  const links = others.flatMap((other): Link[] => {
    const taken = takenFrom(given, other.estimate);
    if (other.estimate === link.estimate) return [];
    if (!taken) return [other];
    const left = Object.entries(taken.equations).filter(([name]) => stays(name));
    if (left.length === 0) return [];
    if (!other.placement) return [other];
    document = withTaken(document, other.estimate, { ...taken, equations: Object.fromEntries(left) });
    const { equations, names } = other.placement;
    const own = equations.filter((name) => stays(taken.series[name] ?? names[name]));
    return [{ ...other, placement: { ...other.placement, equations: own } }];
  });
  return { document, links: [...links, link] };
}

/** For a model that moves to another project, where its estimates have other ids. */
export function withEstimatesRenumbered(document: ModelDocument, renumber: (id: number) => number): ModelDocument {
  const moved = (key: string) => key.replace(/^estimate (\d+)$/, (_, id) => keyOf(renumber(Number(id))));
  return { ...document, own: new Map(Array.from(document.own, ([key, value]) => [moved(key), value])) };
}
