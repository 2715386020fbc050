import { Refusal } from '../../common/refusal';
import type { Refreshed } from '../../engine/refresh';
import type { Session } from '../../engine/session';
import type { ItemId } from '../../project/item';
import { baselineRank, currentBaseline, policiesOn, publishedOf } from '../../scenario/rounds';
import { scenariosOf } from '../scenarios/create';
import { stepsInFull } from '../scenarios/included';
import { scenarioType, solutionOf } from '../scenarios/item-type';
import { rebase } from '../scenarios/rebase';
import { scenarioItem, sourceOf } from '../scenarios/source';
import type { PublishedContent } from '../scenarios/spec';

/** Makes a forecast the one that new scenarios start from. With `move`, those of the last baseline move to it. */
export async function makeBaseline(id: ItemId, move: boolean, session: Session): Promise<Refreshed[]> {
  const { name, spec } = scenarioItem(session.project, id);
  if (spec.parent !== undefined) throw new Refusal(`“${name}” must be published before it can be the baseline.`);
  const all = scenariosOf(session.project, spec.model);
  const policies = move ? policiesOn(currentBaseline(all)?.id, all) : [];
  session.edit(`Make “${name}” the baseline`, (editor) =>
    editor.update(id, { view: { baseline: Math.max(...all.map(baselineRank)) + 1 } }),
  );
  return policies.length > 0
    ? rebase(
        policies.map((one) => one.id),
        id,
        session,
      )
    : [];
}

/** Locks a forecast with its model and data. The model's own baseline goes on following the model, so a copy is locked. */
export async function publish(
  id: ItemId,
  { name, date }: { name: string; date: string },
  session: Session,
): Promise<ItemId> {
  const { project } = session;
  const { spec, view, notes, locked } = scenarioItem(project, id);
  if (locked) throw new Refusal(locked);
  const all = scenariosOf(project, spec.model);
  if (all.some((other) => other.name === name.trim() && (other.id !== id || spec.parent === undefined)))
    throw new Refusal(`The name “${name.trim()}” is taken. Choose another.`, { field: 'name' });
  const document = project.store.read(sourceOf(project, id).model);
  const content: PublishedContent = { ...document, keptSolutions: new Map(), ...(await solutionOf(id, session)) };
  const published = { date, number: (publishedOf(all).at(-1)?.spec.published?.number ?? 0) + 1 };
  const fields = { name, spec: { model: spec.model, steps: stepsInFull(project, spec), forecast: true, published } };
  return session.edit(`Publish “${name}”`, (editor) => {
    if (spec.parent === undefined)
      return editor.create(scenarioType, { ...fields, notes, view: { display: view.display }, content });
    editor.update(id, { ...fields, view: { against: undefined, colour: undefined } });
    editor.keep(id, content, { label: 'Published' });
    return id;
  });
}
