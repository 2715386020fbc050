import { Refusal } from '../../common/refusal';
import type { Editor } from '../../engine/editor';
import { defineHook } from '../../engine/feature';
import { keepAll, type Refreshed } from '../../engine/refresh';
import type { Session } from '../../engine/session';
import type { ItemId } from '../../project/item';
import { builtOn } from '../../scenario/against';
import { scenarioItem } from './source';

/** Scenarios that have moved from one parent to another, with all that is built on them. */
export interface Rebase {
  from: ItemId;
  to: ItemId;
  moved: ReadonlySet<ItemId>;
}

/** Called within the edit that moves scenarios, so that what compares them with their old parent can follow. */
export const rebased = defineHook<(rebase: Rebase, editor: Editor, session: Session) => void>();

type Reference = { id: ItemId; revision?: number };

/** A comparison of scenarios that have all moved is made against their new parent. */
export function following<Compared extends { against: Reference; scenarios: Reference[] }>(
  compared: Compared,
  { from, to, moved }: Rebase,
): Compared {
  const { against, scenarios } = compared;
  const isLatest = [against, ...scenarios].every(({ revision }) => revision === undefined);
  const follows = against.id === from && isLatest && scenarios.length > 0 && scenarios.every(({ id }) => moved.has(id));
  return follows ? { ...compared, against: { ...against, id: to } } : compared;
}

/** Builds scenarios on another parent, as one step of undo. Those that were kept are solved and kept again. */
export async function rebase(ids: readonly ItemId[], parent: ItemId, session: Session): Promise<Refreshed[]> {
  const { project } = session;
  const to = scenarioItem(project, parent);
  const items = ids.map((id) => scenarioItem(project, id)).filter(({ spec }) => spec.parent !== parent);
  const fixed = items.find(
    ({ spec }) => spec.parent === undefined || spec.stored !== undefined || spec.model !== to.spec.model,
  );
  if (fixed)
    throw new Refusal(
      `“${fixed.name}” cannot be built on “${to.name}”: it is a baseline, came with the model’s file, or belongs to another model.`,
    );
  const withChildren = (id: ItemId) => [
    project.item(id),
    ...project.descendants(id).filter(({ deletedAt }) => !deletedAt),
  ];
  const family = items.flatMap(({ id }) => withChildren(id));
  const wereKept = family
    .filter(({ state, archived }) => (state === 'current' || state === 'outOfDate') && !archived)
    .map(({ id }) => id);

  session.edit(`Move scenarios to “${to.name}”`, (editor) => {
    for (const from of new Set(items.flatMap(({ spec }) => spec.parent ?? []))) {
      const own = items.filter(({ spec }) => spec.parent === from);
      const moved = own.flatMap(({ id }) => withChildren(id));
      for (const { id, view } of moved) if (view.against === from) editor.update(id, { view: { against: parent } });
      for (const { id, spec, view } of own) {
        const isChosen = typeof view.against === 'number' && view.against !== from;
        editor.update(id, { spec: { ...spec, parent }, view: isChosen ? {} : { against: builtOn } });
      }
      for (const follow of session.hooked(rebased))
        follow({ from, to: parent, moved: new Set(moved.map(({ id }) => id)) }, editor, session);
    }
  });

  return keepAll(wereKept, session);
}
