import { Refusal, unlessRefused } from '../common/refusal';
import type { ItemId, Revision, Stored } from '../project/item';
import type { Project } from '../project/project';
import { buildItemGraph, type Item, type ItemRules } from './item-graph';

/** The project's items, read with the meaning that their types give them. */
export class OpenProject {
  private graph?: { mark: string; items: Map<ItemId, Item> };
  private readonly outlasted = new Map<string, boolean>();

  constructor(
    readonly store: Project,
    readonly types: ReadonlyMap<string, ItemRules>,
    private readonly editsShown?: ReadonlySet<ItemId>,
  ) {}

  /** The same project with each item as it was last kept, but for these. Edits that are not kept stay in the file. */
  asKept(except: Iterable<ItemId> = []): OpenProject {
    return new OpenProject(this.store, this.types, new Set(except));
  }

  /** Every item, those in the bin too, in the user's order. */
  everything(): Map<ItemId, Item> {
    const mark = this.store.changeMark();
    if (this.graph?.mark === mark) return this.graph.items;
    const items = buildItemGraph(this.store.items(), {
      types: this.types,
      asKept: (id) => this.editsShown?.has(id) === false,
      outlasts: (item, input) => this.outlasts(item, input),
    });
    this.graph = { mark, items };
    return items;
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
    if (type && item.type !== type.name) throw new Refusal(`“${item.name}” is not of the type “${type.name}”.`);
    if (type) this.typeOf(item);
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
  revision<Spec, Content>(of: Item<Spec, Content>, id: number): Revision<Spec, Content> | undefined {
    const revision = this.store.revision(id);
    // A kept spec may be older than its schema, whose defaults are then filled in.
    const spec = this.types.get(of.type)?.spec.safeParse(revision?.spec).data ?? revision?.spec;
    return revision && ({ ...revision, spec } as Revision<Spec, Content>);
  }

  /** The oldest first. */
  revisions<Spec, Content>(item: Item<Spec, Content>): Revision<Spec, Content>[] {
    return item.revisions.flatMap((id) => this.revision(item, id) ?? []);
  }

  /** The items listed under it or in its scope, at any depth, in the bin or not. A locked one stands alone. */
  descendants(id: ItemId): Item[] {
    const found = new Map<ItemId, Item>();
    const items = [...this.everything().values()];
    const parents = [id];
    for (const parent of parents) {
      for (const item of items) {
        if ((item.parent ?? item.scope) !== parent || item.id === id || item.locked || found.has(item.id)) continue;
        found.set(item.id, item);
        parents.push(item.id);
      }
    }
    return [...found.values()];
  }

  private outlasts({ revision, type }: Item, input: Item): boolean {
    const [{ uses } = {}, { additions } = {}] = [this.types.get(type), this.types.get(input.type)];
    const was = uses && additions && this.store.revision(revision?.inputs[input.id]?.revision ?? 0);
    if (!was || !revision || !input.revision) return false;
    const [key, now] = [`${revision.id} ${revision.content} ${input.revision.content}`, input.revision.content];
    const unused = (name: string): boolean => !uses(name, revision.spec, () => this.store.read(revision.content));
    const check = () => additions(this.store.outline(was.content), this.store.outline(now))?.every(unused);
    if (!this.outlasted.has(key)) this.outlasted.set(key, unlessRefused(check) ?? false);
    return this.outlasted.get(key) ?? false;
  }
}
