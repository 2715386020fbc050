import { z } from 'zod';
import { itemId, revisionId } from '../../common/ids';
import type { ItemRules } from '../../engine/item-graph';
import type { ItemId } from '../../project/item';

export interface Renumbering {
  item(id: ItemId): ItemId;
  revision(id: number): number;
}

/** Stands for an item or a revision that did not come along. No project has so many. */
export const gone = 2 ** 31 - 1;

function walk(schema: z.core.$ZodType, value: unknown, to: Renumbering): unknown {
  if (typeof value === 'number' && schema === itemId) return to.item(value);
  if (typeof value === 'number' && schema === revisionId) return to.revision(value);
  if (value === undefined || value === null) return value;
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const fields = (schemaOf: (key: string) => z.core.$ZodType | undefined) =>
    Object.fromEntries(
      Object.entries(value).map(([key, field]) => [key, walk(schemaOf(key) ?? z.unknown(), field, to)]),
    );

  if ('innerType' in def) return walk(def.innerType, value, to);
  if (def.type === 'pipe') return walk(def.in, walk(def.out, value, to), to);
  if (def.type === 'lazy') return walk(def.getter(), value, to);
  if (def.type === 'array') return Array.isArray(value) ? value.map((one) => walk(def.element, one, to)) : value;
  if (def.type === 'union') {
    const option = def.options.find((one) => z.safeParse(one, value).success);
    return option ? walk(option, value, to) : value;
  }
  if (typeof value !== 'object') return value;
  if (def.type === 'record') return fields(() => def.valueType);
  return def.type === 'object' ? fields((key) => (Object.hasOwn(def.shape, key) ? def.shape[key] : undefined)) : value;
}

/** A spec with other ids for the items and revisions that it names. */
export function renumbered(type: ItemRules, spec: unknown, to: Renumbering): unknown {
  const walked = walk(type.spec, spec, to);
  return type.renumber?.spec?.(walked, to.item) ?? walked;
}

/** The items that a spec names, whether or not it rests on them. */
export function itemsNamed(type: ItemRules, spec: unknown): ItemId[] {
  const found = new Set<ItemId>();
  renumbered(type, spec, { item: (id) => (found.add(id), id), revision: (id) => id });
  return [...found];
}
