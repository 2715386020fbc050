import { isDeepStrictEqual } from 'node:util';
import type { z } from 'zod';
import { hashBytes } from '../project/hash';
import type { ItemEntry, ItemId, Revision, StoredItem } from '../project/item';
import { filingSchema, type Filing } from './filing';

/** `draft` has never been kept, and `edited` has another spec than when it was last kept. */
export type ItemState = 'current' | 'draft' | 'edited' | 'outOfDate';

export interface Item<Spec = unknown, Content = unknown> extends StoredItem<Spec>, Filing {
  revision?: Revision<Spec, Content>;
  inputs: ItemId[];
  parent?: ItemId;
  scope?: ItemId;
  state: ItemState;
  /** Why it is out of date, as a sentence. */
  reason?: string;
  /** Why it can no longer be changed, as a sentence. */
  locked?: string;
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
  /** Once it is kept with such a spec, it rests on nothing and never changes. The answer says why. */
  locked?(spec: Spec): string | undefined;
  /** Whether this type takes only what the input has kept, so that an experiment there leaves it alone. */
  outlastsEdit?(input: Item): boolean;
  /** Whether the item has its own copy of this input, so that no change there reaches it. */
  disregards?(input: Item, item: Item<Spec>, items: ReadonlyMap<ItemId, Item>): boolean;
  /** The names of the parts that were added, if nothing else changed. In these contents a series is only its hash. */
  additions?(was: Content, now: Content): string[] | undefined;
  /** Whether such an addition to an input would change its content. By default it would. */
  uses?(addition: string, spec: Spec, content: () => Content): boolean;
  /** The part of the content that other items rest on, by default all of it. */
  fingerprint?(content: Content, spec: Spec): unknown;
  seed?(spec: Spec): number | undefined;
  /** Its content is edited directly and does not follow from its spec, so the content says which item it is. */
  ownContent?: boolean;
  /** For a move to another project: the ids that it holds beyond its spec's `itemId`s and `revisionId`s. */
  renumber?: {
    spec?(spec: Spec, item: (id: ItemId) => ItemId): Spec;
    view?(view: Item['view'], item: (id: ItemId) => ItemId): Item['view'];
    content?(content: Content, item: (id: ItemId) => ItemId): Content;
  };
  /** Whether it can be made again only from the project's downloads. */
  usesDownloads?(content: Content): boolean;
}

/** An item as its own row gives it, and what its kept spec rests on. */
interface Interpreted {
  item: Item;
  text: string;
  keptInputs: ItemId[];
  signed?: { of: string; signature: string };
}

function interpret(entry: ItemEntry, type: ItemRules | undefined, asKept: boolean): Interpreted {
  const kept = entry.revision && type?.spec.safeParse(entry.revision.spec).data;
  const revision = entry.revision && { ...entry.revision, spec: kept ?? entry.revision.spec };
  const filed = { ...entry.item, ...filingSchema.parse({ ...entry.item.view }) };
  const blank: Item = { ...filed, revision, inputs: [], state: 'current', fingerprint: '', signature: '' };
  const parsed = type?.spec.safeParse(entry.item.spec);
  if (!type || !parsed?.success) return { item: { ...blank, unreadable: true }, text: '', keptInputs: [] };

  const differs = revision && type.compute && !isDeepStrictEqual(parsed.data, kept);
  const edited = differs && !(kept && type.annotations?.onlyChange(kept, parsed.data));
  const setAside = edited && asKept && kept;
  const spec = setAside ? (type.annotations?.carry(kept, parsed.data) ?? kept) : parsed.data;
  const locked = kept ? type.locked?.(kept) : undefined;
  const inputsOf = (of: unknown): ItemId[] => (locked ? [] : [...new Set(type.inputs?.(of))]);
  const state = edited && !setAside ? 'edited' : !revision && type.compute ? 'draft' : 'current';
  const placed = { inputs: inputsOf(spec), parent: type.parent?.(spec), scope: type.scope?.(spec) };
  return {
    item: { ...blank, ...placed, spec, state, ...(locked && { locked }) },
    text: JSON.stringify(spec),
    keptInputs: inputsOf(kept ?? spec),
  };
}

/** Items after all that they rest on. A circle, which only a damaged file can hold, is cut where it closes. */
export function inputsFirst(
  ids: Iterable<ItemId>,
  items: Map<ItemId, Item>,
  inputsOf = (item: Item) => item.inputs,
): Item[] {
  const order: Item[] = [];
  const seen = new Set<ItemId>();
  function visit(id: ItemId): void {
    const item = items.get(id);
    if (!item || seen.has(id)) return;
    seen.add(id);
    inputsOf(item).forEach(visit);
    order.push(item);
  }
  for (const id of ids) visit(id);
  return order;
}

/** The project hands out the same entry until its row changes, so a large project is not read again at each edit. */
const interpreted = new WeakMap<ItemEntry, Interpreted>();

interface GraphSources {
  types: ReadonlyMap<string, ItemRules>;
  /** Whether to take an item as it was last kept, without the edits made since. */
  asKept(id: ItemId): boolean;
  /** Whether an input, since the item was kept, has only gained what the item does not use. */
  outlasts(item: Item, input: Item): boolean;
}

/** Works out what each item rests on, and whether it is up to date. */
export function buildItemGraph(entries: ItemEntry[], { types, asKept, outlasts }: GraphSources): Map<ItemId, Item> {
  const rows = new Map<ItemId, Interpreted>();
  for (const entry of entries) {
    const type = types.get(entry.item.type);
    const row = interpreted.get(entry) ?? interpret(entry, type, false);
    interpreted.set(entry, row);
    rows.set(entry.item.id, row.item.state === 'edited' && asKept(row.item.id) ? interpret(entry, type, true) : row);
  }
  const items = new Map(Array.from(rows, ([id, { item }]) => [id, { ...item }]));
  const behindAsKept = new Set<ItemId>();

  function reasonBehind(item: Item, inputs: ItemId[]): string | undefined {
    for (const id of inputs) {
      const input = items.get(id);
      if (!input) return 'It depends on something that is no longer in the project.';
      if (input.deletedAt && !item.deletedAt) return `It depends on “${input.name}”, which is in the bin.`;
      if (types.get(item.type)?.disregards?.(input, item, items)) continue;
      const changed = item.revision && item.revision.inputs[id]?.fingerprint !== input.fingerprint;
      const edited = input.state === 'edited' && !types.get(item.type)?.outlastsEdit?.(input);
      if (edited || (changed && !outlasts(item, input))) return `“${input.name}” has changed.`;
      if (behindAsKept.has(id)) return `“${input.name}” is out of date.`;
    }
    return undefined;
  }

  const inputsOf = ({ id, inputs }: Item): ItemId[] => [...inputs, ...(rows.get(id)?.keptInputs ?? [])];
  for (const item of inputsFirst(items.keys(), items, inputsOf)) {
    const row = rows.get(item.id) as Interpreted;
    const inputs = item.inputs.map((id) => items.get(id));
    const parent = item.locked ? undefined : items.get(item.parent ?? 0);
    [item.folder, item.archived] = [item.folder ?? parent?.folder, item.archived ?? parent?.archived];
    item.fingerprint = item.revision?.fingerprint ?? hashBytes(row.text + inputs.map((input) => input?.fingerprint));
    const of = `${inputs.map((input) => [input?.signature, input?.name, input?.deletedAt])}`;
    if (row.signed?.of !== of) row.signed = { of, signature: hashBytes(row.text + item.revision?.content + of) };
    item.signature = row.signed.signature;
    const reason =
      item.state === 'draft' ? undefined : reasonBehind(item, item.state === 'edited' ? row.keptInputs : item.inputs);
    if (reason) behindAsKept.add(item.id);
    if (reason && item.state === 'current') Object.assign(item, { state: 'outOfDate', reason });
  }
  return items;
}
