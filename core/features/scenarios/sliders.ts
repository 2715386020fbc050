import type { ItemId } from '../../project/item';
import type { Step } from '../../scenario/steps/list';
import { onCommonRanges, slidersOf } from '../../scenario/steps/sliders';
import type { OpenProject } from '../../engine/open-project';
import { stepsInFull } from './included';
import { scenarioItem } from './source';
import { describerIn } from './words';

/** The numbers in these scenarios' steps that a slider can move. */
export const slidersIn = (
  ids: ItemId[],
  project: OpenProject,
  describerFor = (model: ItemId, _: Step[]) => describerIn(project, model),
) =>
  onCommonRanges(
    ids.flatMap((scenario) => {
      const { name, spec } = scenarioItem(project, scenario);
      const steps = stepsInFull(project, spec);
      const sliders = slidersOf(steps, describerFor(spec.model, steps));
      return sliders.map((slider) => ({ ...slider, scenario, scenarioName: name }));
    }),
  );
