import { isDeepStrictEqual } from 'node:util';
import type { z } from 'zod';
import { hashBytes } from '../project/hash';
import type { ItemId, Revision, StoredItem } from '../project/item';

/** `draft` has never been kept, and `edited` has another spec than when it was last kept. */
export type ItemState = 'current' | 'draft' | 'edited' | 'outOfDate';

export interface Item<Spec = unknown, Content = unknown> extends StoredItem<Spec> {
  revision?: Revision<Spec, Content>;
  inputs: ItemId[];
  parent?: ItemId;
  scope?: ItemId;
  state: ItemState;
  /** Why it is out of date, as a sentence. */
  reason?: string;
  /** Set when this version cannot make sense of it. */
  unreadable?: boolean;
  /** What items that rest on it record. */
  fingerprint: string;
  /** Changes with its spec, its content, and those of all that it rests on: a view reloads when it does. */
  signature: string;
}

/** What follows from an item's spec and content alone. */
export interface ItemRules<Spec = unknown, Content = unknown> {
  name: string;
  /** Plain JSON. It is checked on writing, and on reading, since the file may be anyone's. */
  spec: z.ZodType<Spec>;
  /** The items that it rests on. */
  inputs?(spec: Spec): ItemId[];
  /** The item that it is listed under, and goes to the bin with. */
  parent?(spec: Spec): ItemId | undefined;
  /** Names are unique among the items of a type that have the same scope, such as a model's scenarios. */
  scope?(spec: Spec): ItemId | undefined;
  /** An item of a type that has this is a draft until it is first kept. */
  compute?: unknown;
  /** For a type whose spec also holds notes or chart settings, on which its content does not rest. */
  annotations?: {
    /** Whether two specs differ in nothing else. */
    onlyChange(kept: Spec, now: Spec): boolean;
    /** An earlier spec with today's annotations, so that going back loses none. */
    carry(earlier: Spec, now: Spec): Spec;
  };
  /** Whether an input's edit, which is not yet kept, leaves alone all that this type takes from it. */
  outlastsEdit?(input: Item): boolean;
  /** The part of the content that other items rest on, by default all of it. */
  fingerprint?(content: Content, spec: Spec): unknown;
  seed?(spec: Spec): number | undefined;
}

export const isBehind = (item: Item): boolean => item.state === 'edited' || item.state === 'outOfDate';

function reasonBehind(item: Item, items: Map<ItemId, Item>, type?: ItemRules): string | undefined {
  for (const id of item.inputs) {
    const input = items.get(id);
    if (!input) return 'It rests on something that is no longer in the project.';
    if (input.deletedAt && !item.deletedAt) return `It rests on “${input.name}”, which is in the bin.`;
    const changed = item.revision && item.revision.inputs[id]?.fingerprint !== input.fingerprint;
    const edited = input.state === 'edited';
    if (changed || (edited && !type?.outlastsEdit?.(input))) return `“${input.name}” has changed.`;
    if (input.state === 'outOfDate' || (edited && reasonBehind(input, items))) return `“${input.name}” is out of date.`;
  }
  return undefined;
}

function interpret(stored: StoredItem, revision: Revision | undefined, type: ItemRules | undefined): Item {
  const blank: Item = { ...stored, revision, inputs: [], state: 'current', fingerprint: '', signature: '' };
  const parsed = type?.spec.safeParse(stored.spec);
  if (!type || !parsed?.success) return { ...blank, unreadable: true };
  const spec = parsed.data;
  const differs = revision && type.compute && !isDeepStrictEqual(stored.spec, revision.spec);
  const edited = differs && !type.annotations?.onlyChange(revision.spec, spec);
  return {
    ...blank,
    spec,
    inputs: [...new Set(type.inputs?.(spec))],
    parent: type.parent?.(spec),
    scope: type.scope?.(spec),
    state: edited ? 'edited' : !revision && type.compute ? 'draft' : 'current',
  };
}

/** Items after all that they rest on. A circle, which only a damaged file can hold, is cut where it closes. */
export function inputsFirst(ids: Iterable<ItemId>, items: Map<ItemId, Item>): Item[] {
  const order: Item[] = [];
  const seen = new Set<ItemId>();
  function visit(id: ItemId): void {
    const item = items.get(id);
    if (!item || seen.has(id)) return;
    seen.add(id);
    item.inputs.forEach(visit);
    order.push(item);
  }
  for (const id of ids) visit(id);
  return order;
}

/** Works out what each item rests on, and whether it is up to date. */
export function buildItemGraph(
  stored: { item: StoredItem; revision?: Revision }[],
  types: ReadonlyMap<string, ItemRules>,
): Map<ItemId, Item> {
  const items = new Map(stored.map(({ item, revision }) => [item.id, interpret(item, revision, types.get(item.type))]));
  for (const item of inputsFirst(items.keys(), items)) {
    const spec = JSON.stringify(item.spec);
    const inputs = item.inputs.map((id) => items.get(id));
    item.fingerprint = item.revision?.fingerprint ?? hashBytes(spec + inputs.map((input) => input?.fingerprint));
    item.signature = hashBytes(
      spec + item.revision?.content + inputs.map((input) => [input?.signature, input?.name, input?.deletedAt]),
    );
    const reason = item.state === 'current' ? reasonBehind(item, items, types.get(item.type)) : undefined;
    if (reason) Object.assign(item, { state: 'outOfDate', reason });
  }
  return items;
}
