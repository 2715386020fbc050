import { currentBaseline } from '../../../../core/scenario/rounds';
import { scenariosOf, type Scenario } from '../../../engine/scenarios';
import type { upload } from '../../../services/files';

/** A file, or a data set of the project. */
export type NewData = Awaited<ReturnType<typeof upload>> | number;

/** The forecast that data for a model's next round go to: one that is under way, or else the baseline. */
export function nextRoundOf(model: number): Scenario | undefined {
  const all = scenariosOf(model);
  const baseline = currentBaseline(all);
  return (
    all.findLast(({ spec }) => spec.forecast && spec.parent !== undefined && spec.parent === baseline?.id) ?? baseline
  );
}
