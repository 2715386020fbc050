import { valuesOn, type Frame } from '../../../data/frame';
import { indexOfOrdinal, periodAt, type Span } from '../../../data/period';
import type { Model } from '../../../model/model';
import { figure, type Figure } from '../../../blocks/blocks';
import { causesBetween, changedPeriods } from '../../changes';
import { indexesInWords } from '../../periods';

export interface Assumption {
  /** An exogenous variable, a fixed equation, or an endogenous variable's values from before the solve. */
  role: 'exogenous' | 'fixed' | 'history';
  /** Where it differs, such as "2025–2027, 2030". */
  periods: string;
  /** The last solved period in which it differs, or else the last of all, and both its values there. */
  period: string;
  against: Figure;
  scenario: Figure;
}

/** What the solver was given differently in two frames, by variable. */
export function differingAssumptions(
  model: Model,
  scenario: Frame,
  against: Frame,
  window: Span,
): Record<string, Assumption> {
  const { timeline } = scenario;
  const shift = indexOfOrdinal(timeline, against.timeline.first);
  const changed = (name: string): number[] =>
    changedPeriods(scenario, against, name).filter((t) => t >= shift && t < shift + against.timeline.length);

  const causes = [...causesBetween(model, scenario, against)].map(([name, members]) => ({
    name,
    role: model.equations.has(name) ? ('fixed' as const) : ('exogenous' as const),
    indexes: [...new Set(members.flatMap(changed))].sort((a, b) => a - b),
  }));
  const history = model.endogenous.map((name) => ({
    name,
    role: 'history' as const,
    indexes: changed(name).filter((t) => t < window.start),
  }));

  return Object.fromEntries(
    [...causes, ...history]
      .filter(({ indexes }) => indexes.length > 0)
      .map(({ name, role, indexes }) => {
        const t = indexes.findLast((index) => index <= window.end) ?? indexes[indexes.length - 1];
        const [before, after] = [against, scenario].map((frame) => figure(valuesOn(timeline, frame, name)[t]));
        return [
          name,
          {
            role,
            periods: indexesInWords(timeline, indexes),
            period: periodAt(timeline, t),
            against: before,
            scenario: after,
          },
        ];
      }),
  );
}
