import type { Editor } from '../../engine/editor';
import type { OpenProject } from '../../engine/open-project';
import type { ItemId, Revision } from '../../project/item';
import { isSameResult, isWritten, type Planned } from './plan';
import { gone, renumbered } from './renumber';

/**
 * Carries out a plan, and gives our id for each of theirs. An item brings its current result and the revisions that
 * results were made from, so that it is out of date exactly if ours differ from those.
 */
export function copyItems(plan: ReadonlyMap<ItemId, Planned>, from: OpenProject, into: OpenProject, editor: Editor) {
  const ids = new Map(Array.from(plan, ([id, { ours }]) => [id, ours?.id ?? gone]));
  const item = (id: ItemId): ItemId => ids.get(id) ?? gone;
  const copies = new Map<number, Pick<Revision, 'id' | 'fingerprint'> | undefined>();
  const written = [...plan.values()].filter(isWritten);

  function revisionOf(owner: ItemId, id: number): Pick<Revision, 'id' | 'fingerprint'> | undefined {
    const planned = plan.get(owner);
    const theirs = from.everything().get(owner);
    const revision = theirs ? from.revision(theirs, id) : from.store.revision(id);
    if (!revision) return undefined;
    const ours = planned?.ours && !isWritten(planned) ? into.revisions(planned.ours) : [];
    const same = ours.findLast((other) => isSameResult(other, revision));
    if (same || copies.has(id)) return same ?? copies.get(id);
    // Only a damaged file can hold a circle, which ends here.
    copies.set(id, undefined);

    const type = theirs && from.types.get(theirs.type);
    const inputs = Object.entries(revision.inputs).flatMap(([key, { fingerprint, revision: made }]) => {
      // What their own model or data rested on is of no use without them.
      if (!plan.has(Number(key)) && (type?.ownContent || !type)) return [];
      const copy = made === undefined ? undefined : revisionOf(Number(key), made);
      return [[item(Number(key)), { fingerprint: copy?.fingerprint ?? fingerprint, revision: copy?.id }]];
    });
    const spec = type ? renumbered(type, revision.spec, { item, revision: named }) : revision.spec;
    const content = from.store.read(revision.content);
    const number = planned?.action === 'replace' ? (planned.ours?.revision?.number ?? 0) + 1 : revision.number;
    const fields = { ...revision, number, spec, inputs: Object.fromEntries(inputs) };
    const copy = { ...revision, id: editor.storeRevision(fields, type?.renumber?.content?.(content, item) ?? content) };
    return copies.set(id, copy).get(id);
  }

  function named(id: number): number {
    const owner = [...plan.values()].find(({ theirs }) => theirs.revisions.includes(id));
    return (owner && revisionOf(owner.theirs.id, id)?.id) ?? gone;
  }

  for (const { theirs, action } of written) {
    if (action !== 'add') continue;
    const { name, notes, view } = theirs;
    const spec = renumbered(from.typeOf(theirs), theirs.spec, { item, revision: () => gone });
    const scope = theirs.scope && item(theirs.scope);
    const isTaken = into.list().some((ours) => ours.type === theirs.type && ours.scope === scope && ours.name === name);
    const whose = isTaken && theirs.revision?.author ? ` (${theirs.revision.author})` : '';
    const fields = { name: name + whose, notes, spec, view: from.typeOf(theirs).renumber?.view?.(view, item) ?? view };
    ids.set(theirs.id, editor.create(from.typeOf(theirs), fields));
  }
  for (const { theirs } of written) {
    editor.update(item(theirs.id), { spec: renumbered(from.typeOf(theirs), theirs.spec, { item, revision: named }) });
    if (theirs.revision) revisionOf(theirs.id, theirs.revision.id);
  }
  for (const { theirs, action } of written) {
    const listed = action === 'add' ? theirs.revisions : theirs.revisions.slice(-1);
    editor.receive(
      item(theirs.id),
      listed.flatMap((id) => copies.get(id)?.id ?? []),
    );
  }

  if (written.some(({ theirs }) => theirs.revision && from.typeOf(theirs).usesDownloads?.(from.content(theirs)))) {
    const ours = into.store.downloads().map(({ address }) => address);
    for (const { address, content } of from.store.downloads())
      if (!ours.includes(address)) into.store.keepDownload(address, from.store.read(content));
  }
  return ids;
}
