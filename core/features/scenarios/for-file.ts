import type { ModelDocument } from '../../model/document';
import { onTimeline } from '../../model/frames';
import type { ItemId } from '../../project/item';
import { inputsFirst } from '../../engine/item-graph';
import type { Session } from '../../engine/session';
import { isModelBaseline } from '../../scenario/rounds';
import { scenariosOf } from './create';
import { stepsInFull } from './included';
import { solutionOf } from './item-type';

/** A model as a `.pcim` holds it: the baseline as its data, and each scenario as a kept solution with its steps. */
export async function scenariosForFile(
  model: ItemId,
  document: ModelDocument,
  session: Session,
): Promise<ModelDocument> {
  const { project } = session;
  const own = new Map(scenariosOf(project, model).map((item) => [item.id, item]));
  const all = inputsFirst(own.keys(), project.everything()).flatMap((item) => own.get(item.id) ?? []);
  const [baseline, scenarios] = [all.find(isModelBaseline), all.filter((item) => item !== all.find(isModelBaseline))];
  if (!baseline) return document;

  const { frame: data, window } = await solutionOf(baseline.id, session);
  const keptSolutions = new Map(document.keptSolutions);
  for (const { spec } of scenarios) if (spec.stored !== undefined) keptSolutions.delete(spec.stored);
  for (const item of scenarios)
    keptSolutions.set(item.name, onTimeline((await solutionOf(item.id, session)).frame, data.timeline));

  const steps = scenarios.flatMap(({ name, notes, spec }) => {
    const [{ parent, stored }, steps] = [spec, stepsInFull(project, spec)];
    if (stored !== undefined || parent === undefined) return [];
    return [
      {
        name,
        notes,
        steps,
        forecast: spec.forecast,
        parent: parent === baseline.id ? 'baseline' : own.get(parent)?.name,
      },
    ];
  });
  return { ...document, data, window, keptSolutions, own: new Map(document.own).set('scenarios', steps) };
}
