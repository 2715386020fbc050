import type { Item } from '../engine/state.svelte';

export interface TreeRow {
  item: Item;
  depth: number;
  /** The name of what it belongs to, where the rows of one group belong to several things. */
  caption?: string;
  siblings: Item[];
}

/** A group's items in the sidebar's order, each under its parent if that is in the group too. */
export function treeRows(items: Item[], nameOf: (id: number | undefined) => string | undefined): TreeRow[] {
  const ids = new Set(items.map((item) => item.id));
  const children = new Map<number | undefined, Item[]>();
  const roots = new Map<number | undefined, Item[]>();
  for (const item of items) {
    const [lists, key] = ids.has(item.parent ?? 0) ? [children, item.parent] : [roots, item.scope];
    (lists.get(key) ?? lists.set(key, []).get(key))?.push(item);
  }
  const rowsOf = (siblings: Item[], depth: number): TreeRow[] =>
    siblings.flatMap((item) => [{ item, depth, siblings }, ...rowsOf(children.get(item.id) ?? [], depth + 1)]);
  return [...roots].flatMap(([scope, siblings]) =>
    rowsOf(siblings, 0).map((row, i) => (i === 0 && roots.size > 1 ? { ...row, caption: nameOf(scope) } : row)),
  );
}

/** The type of a drag's data, which is the item's id. */
export const draggedItem = 'application/x-ceteris-item';
