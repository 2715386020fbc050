import { Refusal } from '../../common/refusal';
import { takenFrom, withLink, withTaken, type Placement } from '../../estimation/linking/link';
import { planPlacement } from '../../estimation/linking/placement';
import type { ModelDocument } from '../../model/document';
import type { ItemId, Stored } from '../../project/item';
import { defineChore } from '../../engine/feature';
import type { OpenProject } from '../../engine/open-project';
import { keepItem } from '../../engine/refresh';
import type { Session } from '../../engine/session';
import { modelType } from '../models/item-type';
import { baselineOf, ensureBaseline } from '../scenarios/create';
import { estimateType } from './item-type';
import { keptBaseline, keptEstimate, linkChore, modelOffered, type KeptEstimate } from './relink';

const modelMadeFrom = (estimate: ItemId, project: OpenProject) =>
  project.list(modelType).find(({ spec }) => spec.links?.some((link) => link.estimate === estimate && !link.placement));

/** The estimate's own model, made if it has none, and brought up to date if it has. */
export async function useAsModel(id: ItemId, session: Session) {
  const { project } = session;
  const existing = modelMadeFrom(id, project)?.id;
  await keepItem(id, session.stage(0, 0.5));
  if (existing) await keepItem(existing, session.stage(0.5, 0.6));
  if (existing) return { model: existing, baseline: await ensureBaseline(existing, session), warnings: [] };

  const [link, estimate] = [{ estimate: id }, keptEstimate(id, project)];
  const { document, warnings } = await session.work(linkChore, { link, estimate }, 'Making the model');
  const name = `Model of ${estimate.name}`;
  const fields = { name, notes: warnings.join('\n'), spec: { links: [link] }, content: { ...document, name } };
  const model = session.edit(`Use “${estimate.name}” as a model`, (editor) => editor.create(modelType, fields));
  return { model, baseline: await ensureBaseline(model, session.stage(0.8, 1)), warnings };
}

interface Planning {
  estimate: KeptEstimate;
  model: Stored<ModelDocument>;
  placement?: Placement;
}

export const planChore = defineChore('estimates.plan', async ({ estimate, model, placement }: Planning, context) =>
  planPlacement(await context.read(model), await modelOffered(estimate, context), placement),
);

/** The plan for a placement; by default the one that the model has already, or else the likeliest. */
export function planFor(id: ItemId, modelId: ItemId, chosen: Placement | undefined, session: Session) {
  const { project } = session;
  const model = project.item(modelId, modelType);
  const placement = chosen ?? model.spec.links?.find((link) => link.estimate === id)?.placement;
  const planning = { estimate: keptEstimate(id, project), model: project.stored(model), placement };
  return session.work(planChore, planning, 'Matching the variables');
}

/** Replaces or adds equations of a model, which follows the estimate from then on. */
export async function putIntoModel(id: ItemId, modelId: ItemId, placement: Placement, session: Session) {
  const { project } = session;
  const targets = placement.equations.flatMap((name) => placement.names[name] ?? []);
  const twice = targets.find((name, place) => targets.indexOf(name) < place);
  if (twice) throw new Refusal(`Two equations would explain ${twice}. Choose another variable for one of them.`);
  await keepItem(id, session.stage(0, 0.3));
  const baseline = baselineOf(project, modelId);
  await keepItem(baseline?.revision ? baseline.id : modelId, session.stage(0.3, 0.6));

  const model = project.item(modelId, modelType);
  const [link, estimate] = [{ estimate: id, placement }, keptEstimate(id, project)];
  // Asked for anew, the equations replace even those that the user has changed.
  const current = project.content(model);
  const series = (model.inputs.includes(id) && takenFrom(current, id)?.series) || {};
  const into = withTaken(current, id, { equations: {}, series, window: [], breaks: [], spared: [] });
  const { document, warnings } = await session.work(
    linkChore,
    { link, estimate, into, baseline: keptBaseline(modelId, project) },
    'Changing the model',
  );
  const relinked = withLink(document, model.spec.links ?? [], link);
  session.edit(`Put “${project.item(id, estimateType).name}” into “${model.name}”`, (editor) => {
    editor.update(modelId, { spec: { ...model.spec, links: relinked.links } });
    editor.keep(modelId, relinked.document);
  });
  return { warnings };
}

/** The model keeps its equations as they are, and no longer follows any estimate. */
export function unlink(modelId: ItemId, session: Session): void {
  const model = session.project.item(modelId, modelType);
  session.edit(`Unlink “${model.name}”`, (editor) => {
    editor.update(modelId, { spec: { ...model.spec, links: undefined } });
    editor.keep(modelId, session.project.content(model));
  });
}
