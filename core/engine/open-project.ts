import { Refusal } from '../common/refusal';
import type { ItemId, Revision, Stored } from '../project/item';
import type { Project } from '../project/project';
import { buildItemGraph, type Item, type ItemRules } from './item-graph';

/** The project's items, read with the meaning that their types give them. */
export class OpenProject {
  private graph?: { mark: string; items: Map<ItemId, Item> };

  constructor(
    readonly store: Project,
    readonly types: ReadonlyMap<string, ItemRules>,
  ) {}

  /** Every item, those in the bin too, in the user's order. */
  everything(): Map<ItemId, Item> {
    const mark = this.store.changeMark();
    if (this.graph?.mark !== mark) this.graph = { mark, items: buildItemGraph(this.store.items(), this.types) };
    return this.graph.items;
  }

  /** The items outside the bin, of one type or of all. */
  list<Spec, Content>(type?: ItemRules<Spec, Content>): Item<Spec, Content>[] {
    const wanted = (item: Item): boolean => !item.deletedAt && (!type || (item.type === type.name && !item.unreadable));
    return [...this.everything().values()].filter(wanted) as Item<Spec, Content>[];
  }

  item<Spec, Content>(id: ItemId, type?: ItemRules<Spec, Content>): Item<Spec, Content> {
    const item = this.everything().get(id);
    if (!item) throw new Refusal(`That ${type?.name ?? 'item'} is no longer in the project.`);
    if (item.deletedAt) throw new Refusal(`“${item.name}” is in the bin. Restore it, or choose something else.`);
    if (type && item.type !== type.name) throw new Refusal(`“${item.name}” is no ${type.name}.`);
    if (type && item.unreadable) throw new Refusal(`“${item.name}” is damaged, or needs a newer version of Ceteris.`);
    return item as Item<Spec, Content>;
  }

  typeOf(item: Item): ItemRules {
    const type = this.types.get(item.type);
    if (!type || item.unreadable) throw new Refusal(`“${item.name}” is damaged, or needs a newer version of Ceteris.`);
    return type;
  }

  /** The item's kept content, as a reference that a chore can read. */
  stored<Content>(item: Item<unknown, Content>): Stored<Content> {
    if (!item.revision) throw new Refusal(`“${item.name}” has not been kept yet. Keep it first.`);
    return item.revision.content;
  }

  /** The item's kept content. It is shared: never change it in place. */
  content<Content>(item: Item<unknown, Content>): Content {
    return this.store.read(this.stored(item));
  }

  /** One that the item has or once had, since what was made from it still names it. */
  revision<Spec, Content>(_of: Item<Spec, Content>, id: number): Revision<Spec, Content> | undefined {
    return this.store.revision(id) as Revision<Spec, Content> | undefined;
  }

  /** The oldest first. */
  revisions<Spec, Content>(item: Item<Spec, Content>): Revision<Spec, Content>[] {
    return item.revisions.flatMap((id) => this.revision(item, id) ?? []);
  }

  /** The items listed under it or in its scope, at any depth, in the bin or not. */
  descendants(id: ItemId): Item[] {
    const found = new Map<ItemId, Item>();
    const items = [...this.everything().values()];
    const parents = [id];
    for (const parent of parents) {
      for (const item of items) {
        if ((item.parent ?? item.scope) !== parent || item.id === id || found.has(item.id)) continue;
        found.set(item.id, item);
        parents.push(item.id);
      }
    }
    return [...found.values()];
  }
}
