import { isDeepStrictEqual } from 'node:util';
import { freeName } from '../common/first-free';
import { Refusal } from '../common/refusal';
import { appVersion } from '../common/version';
import { parseWith } from '../job/parse';
import { hashValue } from '../project/hash';
import type { ItemId, Revision, StoredItem } from '../project/item';
import type { Writer } from '../project/project';
import { inputsFirst, type Item, type ItemRules } from './item-graph';
import type { OpenProject } from './open-project';

export type ItemChanges<Spec = unknown> = Partial<
  Pick<StoredItem<Spec>, 'name' | 'notes' | 'position' | 'spec' | 'view'>
>;

/** What a content was made from. Take it before long work, in case the project changes meanwhile. */
export type Basis = Pick<Revision, 'spec' | 'inputs'>;

export function basisOf(item: Item, project: OpenProject): Basis {
  const items = project.everything();
  const inputs = item.inputs.flatMap((id) => {
    const input = items.get(id);
    return input ? [[id, { fingerprint: input.fingerprint, revision: input.revision?.id }] as const] : [];
  });
  return { spec: item.spec, inputs: Object.fromEntries(inputs) };
}

/** The changes that a feature can make, inside one transaction that is one step of undo. */
export class Editor {
  constructor(
    private readonly project: OpenProject,
    private readonly writer: Writer,
    private readonly label: string,
    private readonly author?: string,
  ) {}

  /** A name that is taken gets a number. */
  create<Spec, Content>(
    type: ItemRules<Spec, Content>,
    fields: ItemChanges<Spec> & { name: string; spec: Spec; content?: Content },
  ): ItemId {
    const spec = parseWith(type.spec, fields.spec, `The ${type.name}`);
    const last = Math.max(0, ...Array.from(this.project.everything().values(), (item) => item.position));
    const id = this.writer.add({
      type: type.name,
      name: freeName(fields.name.trim() || 'Untitled', this.isTaken(type.name, type.scope?.(spec))),
      notes: fields.notes ?? '',
      position: fields.position ?? last + 1,
      spec,
      view: fields.view ?? {},
      revisions: [],
      createdAt: new Date().toISOString(),
      deletedAt: null,
    });
    if (fields.content !== undefined) this.keep(id, fields.content);
    return id;
  }

  /** `view` is merged into what is there; the other fields replace it. */
  update(id: ItemId, changes: ItemChanges): void {
    const item = this.project.item(id);
    const { name, notes = item.notes, position = item.position, spec, view } = changes;
    this.writer.change(id, {
      notes,
      position,
      view: { ...item.view, ...view },
      ...(name !== undefined && { name: this.checkedName(item, name.trim()) }),
      ...(spec !== undefined && { spec: this.checkedSpec(item, spec) }),
    });
  }

  /** Adds a revision, and gives its id. The earlier ones stay. */
  keep(id: ItemId, content: unknown, options: { label?: string; basis?: Basis } = {}): number {
    const item = this.unlocked(id);
    const type = this.project.typeOf(item);
    const { label = this.label, basis = basisOf(item, this.project) } = options;
    const stored = this.writer.store(content);
    const revision = this.writer.addRevision({
      ...basis,
      number: (item.revision?.number ?? 0) + 1,
      label,
      content: stored,
      fingerprint: type.fingerprint ? hashValue(type.fingerprint(content, basis.spec)) : stored,
      seed: type.seed?.(basis.spec) ?? null,
      ...this.stamp(),
    });
    this.writer.change(id, { revisions: [...item.revisions, revision] });
    return revision;
  }

  /** Stores a revision that was made in another project. No item has it until it is given by `receive`. */
  storeRevision(revision: Omit<Revision, 'id' | 'content'>, content: unknown): number {
    return this.writer.addRevision({ ...revision, content: this.writer.store(content) });
  }

  receive(id: ItemId, revisions: number[]): void {
    this.writer.change(id, { revisions: [...this.unlocked(id).revisions, ...revisions] });
  }

  /** The copy starts from the current revision, and stands right after the original. */
  duplicate(id: ItemId, name?: string): ItemId {
    const item = this.project.item(id);
    const next = this.project.list().find((other) => other.position > item.position)?.position ?? item.position + 2;
    const { spec, notes, view } = item;
    const fields = { name: name ?? `${item.name} copy`, position: (item.position + next) / 2, spec, notes, view };
    const copy = this.create(this.project.typeOf(item), fields);
    if (item.revision) this.writer.change(copy, { revisions: [item.revision.id] });
    return copy;
  }

  /** Makes an earlier revision current again, as a new one. */
  revert(id: ItemId, revisionId: number): void {
    const item = this.unlocked(id);
    const old = this.project.revisions(item).find((revision) => revision.id === revisionId);
    if (!old || !item.revision) throw new Refusal(`“${item.name}” has no such revision.`);
    const revisions = [...item.revisions];
    if (old.id !== item.revision.id) {
      const label = `Back to revision ${old.number}`;
      const again = { ...old, number: item.revision.number + 1, label, ...this.stamp(), appVersion: old.appVersion };
      revisions.push(this.writer.addRevision(again));
    }
    const spec = this.project.typeOf(item).annotations?.carry(old.spec, item.spec) ?? old.spec;
    this.writer.change(id, { spec: this.checkedSpec(item, spec), revisions });
  }

  dropRevision(id: ItemId, revisionId: number): void {
    const item = this.unlocked(id);
    if (revisionId === item.revision?.id) throw new Refusal('The current revision cannot be deleted.');
    this.writer.change(id, { revisions: item.revisions.filter((other) => other !== revisionId) });
  }

  /** To the bin, with what is listed under it. */
  remove(id: ItemId): void {
    const deletedAt = new Date().toISOString();
    for (const item of [this.project.item(id), ...this.project.descendants(id)]) {
      if (!item.deletedAt) this.writer.change(item.id, { deletedAt });
    }
  }

  /** Out of the bin, with what went there with it, and what it is listed under. */
  restore(id: ItemId): void {
    const item = this.project.everything().get(id);
    if (!item?.deletedAt) return;
    const together = this.project.descendants(id).filter((other) => other.deletedAt === item.deletedAt);
    for (const back of [item, ...together]) {
      this.writer.change(back.id, { deletedAt: null, name: freeName(back.name, this.isTaken(back.type, back.scope)) });
    }
    const owner = item.parent ?? item.scope;
    if (owner !== undefined) this.restore(owner);
  }

  private stamp() {
    return { appVersion, author: this.author || null, createdAt: new Date().toISOString() };
  }

  private unlocked(id: ItemId): Item {
    const item = this.project.item(id);
    if (item.locked) throw new Refusal(item.locked);
    return item;
  }

  private isTaken(type: string, scope: ItemId | undefined): (name: string) => boolean {
    const peers = this.project.list().filter((item) => item.type === type && item.scope === scope);
    return (name) => peers.some((item) => item.name === name);
  }

  private checkedName(item: Item, name: string): string {
    if (!name) throw new Refusal('A name cannot be empty.', { field: 'name' });
    if (name !== item.name && this.isTaken(item.type, item.scope)(name)) {
      throw new Refusal(`The name “${name}” is taken. Choose another.`, { field: 'name' });
    }
    return name;
  }

  private checkedSpec(item: Item, written: unknown): unknown {
    const type = this.project.typeOf(item);
    const spec = parseWith(type.spec, written, `The ${type.name}`);
    if (item.locked && !isDeepStrictEqual(spec, item.spec)) throw new Refusal(item.locked);
    if (inputsFirst(type.inputs?.(spec) ?? [], this.project.everything()).some((input) => input.id === item.id)) {
      throw new Refusal(`“${item.name}” cannot depend on itself, or on something that depends on it.`);
    }
    return spec;
  }
}
