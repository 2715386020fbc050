import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { itemId } from '../../engine/feature';
import type { Item } from '../../engine/item-graph';
import type { OpenProject } from '../../engine/open-project';
import type { ItemId, Revision } from '../../project/item';
import { gone, itemsNamed, renumbered } from './renumber';

/** What to do with an item of theirs that we do not have: add it, use one of ours in its place, or replace ours. */
export const choiceSchema = z.strictObject({
  theirs: itemId,
  action: z.enum(['add', 'use', 'replace']),
  ours: itemId.optional(),
});

export type Choice = z.output<typeof choiceSchema>;

export interface Planned {
  theirs: Item;
  action: Choice['action'] | 'here';
  /** Not set when it is added. */
  ours?: Item;
  /** Ours that could take its place, the likeliest first. */
  alike: Item[];
}

export interface Asked {
  /** What they rest on comes with them. */
  items: ItemId[];
  choices?: Choice[];
  /** Ours that are another version of it, whatever their names. They are used unless the user chooses otherwise. */
  versionsOf?(item: Item, plan: ReadonlyMap<ItemId, Planned>): Item[];
}

export const isSameResult = (a: Revision, b: Revision): boolean =>
  a.fingerprint === b.fingerprint || a.content === b.content;

/** What would become of each item that is taken from one project into another, each after what it rests on. */
export function planTaking(from: OpenProject, into: OpenProject, asked: Asked): Map<ItemId, Planned> {
  const plan = new Map<ItemId, Planned>();
  const seen = new Set<ItemId>();
  const ourItems = Map.groupBy(
    into.list().filter((item) => !item.unreadable),
    (item) => item.type,
  );
  const histories = new Map<Item, Revision[]>();
  const historyOf = (ours: Item) => histories.get(ours) ?? histories.set(ours, into.revisions(ours)).get(ours) ?? [];

  const inOurs = {
    item: (id: ItemId) => plan.get(id)?.ours?.id ?? gone + (plan.has(id) ? 1 : 0),
    revision(id: number) {
      const ours = [...plan.values()].find(({ theirs }) => theirs.revisions.includes(id))?.ours;
      const revision = from.store.revision(id);
      return (ours && revision && historyOf(ours).findLast((other) => isSameResult(other, revision))?.id) ?? gone;
    },
  };

  /** An earlier revision of ours counts too, so that what was taken and then changed is not taken again. */
  function sameAs(theirs: Item, byContent: boolean): Item | undefined {
    const spec = byContent ? undefined : renumbered(from.typeOf(theirs), theirs.spec, inOurs);
    const isSame = (other: Revision): boolean =>
      byContent ? !!theirs.revision && isSameResult(other, theirs.revision) : isDeepStrictEqual(other.spec, spec);
    const isNow = (ours: Item) =>
      byContent ? ours.revision && isSame(ours.revision) : isDeepStrictEqual(ours.spec, spec);
    const peers = ourItems.get(theirs.type)?.toSorted((a, b) => +(b.name === theirs.name) - +(a.name === theirs.name));
    return peers?.find(isNow) ?? peers?.find((ours) => historyOf(ours).some(isSame));
  }

  function chosenFor(theirs: Item): Planned {
    const versions = asked.versionsOf?.(theirs, plan) ?? [];
    const scope = theirs.scope && inOurs.item(theirs.scope);
    const named = ourItems.get(theirs.type)?.filter((ours) => ours.name === theirs.name && ours.scope === scope);
    const alike = [...new Set([...versions, ...(named ?? [])])];
    const usual = { action: versions.length > 0 ? 'use' : 'add', ours: undefined } as const;
    const { action, ours } = asked.choices?.find((choice) => choice.theirs === theirs.id) ?? usual;
    const chosen = action === 'add' ? undefined : ours ? into.item(ours, from.typeOf(theirs)) : alike[0];
    return { theirs, alike, ours: chosen, action: chosen ? action : 'add' };
  }

  function visit(id: ItemId): void {
    if (seen.has(id)) return;
    seen.add(id);
    const theirs = from.item(id);
    const type = from.typeOf(theirs);
    const byContent = Boolean(theirs.revision && (type.ownContent || !type.compute || theirs.locked));
    function visitBasis(): void {
      const missing = theirs.inputs.find((input) => !from.everything().has(input));
      if (missing) throw new Refusal(`“${theirs.name}” depends on something that is no longer in its project.`);
      const named = [theirs.spec, theirs.revision?.spec ?? theirs.spec].flatMap((spec) => itemsNamed(type, spec));
      for (const other of [...theirs.inputs, ...named.filter((one) => from.everything().get(one)?.deletedAt === null)])
        visit(other);
    }
    if (!type.ownContent) visitBasis();
    const same = sameAs(theirs, byContent);
    const planned: Planned = same ? { theirs, action: 'here', ours: same, alike: [] } : chosenFor(theirs);
    if (type.ownContent && isWritten(planned)) visitBasis();
    plan.set(id, planned);
  }
  asked.items.forEach(visit);
  return plan;
}

export const isWritten = ({ action }: Planned): boolean => action === 'add' || action === 'replace';
