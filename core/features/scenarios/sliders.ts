import type { ItemId } from '../../project/item';
import { onCommonRanges, slidersOf } from '../../scenario/steps/sliders';
import type { OpenProject } from '../../engine/open-project';
import { stepsInFull } from './included';
import { scenarioItem } from './source';
import { describerIn } from './words';

/** The numbers in these scenarios' steps that a slider can move. */
export const slidersIn = (ids: ItemId[], project: OpenProject) =>
  onCommonRanges(
    ids.flatMap((scenario) => {
      const { name, spec } = scenarioItem(project, scenario);
      const sliders = slidersOf(stepsInFull(project, spec), describerIn(project, spec.model));
      return sliders.map((slider) => ({ ...slider, scenario, scenarioName: name }));
    }),
  );
