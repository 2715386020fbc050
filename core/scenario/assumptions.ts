import type { Frame } from '../data/frame';
import { periodAt, type Span } from '../data/period';
import type { Model } from '../model/model';
import { figure, type Figure, type TableBlock } from '../blocks/blocks';
import { causesBetween, changedPlaces } from './changes';
import { valuesOn } from './datatypes';
import { placesInWords } from './periods';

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
  const shift = against.timeline.first - timeline.first;
  const changed = (name: string): number[] =>
    changedPlaces(scenario, against, name).filter((t) => t >= shift && t < shift + against.timeline.length);

  const causes = [...causesBetween(model, scenario, against)].map(([name, members]) => ({
    name,
    role: model.equations.has(name) ? ('fixed' as const) : ('exogenous' as const),
    places: [...new Set(members.flatMap(changed))].sort((a, b) => a - b),
  }));
  const history = model.endogenous.map((name) => ({
    name,
    role: 'history' as const,
    places: changed(name).filter((t) => t < window.start),
  }));

  return Object.fromEntries(
    [...causes, ...history]
      .filter(({ places }) => places.length > 0)
      .map(({ name, role, places }) => {
        const t = places.findLast((place) => place <= window.end) ?? places[places.length - 1];
        const [before, after] = [against, scenario].map((frame) => figure(valuesOn(timeline, frame, name)[t]));
        return [
          name,
          {
            role,
            periods: placesInWords(timeline, places),
            period: periodAt(timeline, t),
            against: before,
            scenario: after,
          },
        ];
      }),
  );
}

const roleWords = { exogenous: '', fixed: ' (fixed)', history: ' (history)' };

export function assumptionsTable(
  assumptions: Record<string, Assumption>,
  words: { scenario: string; against: string; describe(name: string): string },
  id: string,
): TableBlock {
  const rounded = (value: Figure) => {
    const size = Math.abs(value ?? 0);
    return { value, decimals: size >= 1000 || Number.isInteger(value) ? 0 : size >= 1 ? 2 : 4 };
  };
  return {
    type: 'table',
    id,
    title: `What “${words.scenario}” assumes differently`,
    columns: [
      { label: 'Assumption' },
      { label: 'Differs in' },
      { label: 'Shown for' },
      { label: words.against },
      { label: words.scenario },
    ],
    rows: Object.entries(assumptions).map(([name, { role, periods, period, against, scenario }]) => ({
      key: name,
      cells: [words.describe(name) + roleWords[role], periods, period, rounded(against), rounded(scenario)],
    })),
  };
}
