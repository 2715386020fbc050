import { figure, type Figure } from '../blocks/blocks';
import type { Frame } from '../data/frame';
import { onTimeline } from '../model/frames';
import type { Comparison, NamedFrame } from './comparison';
import { datatypes } from './datatypes';
import { indicatorsOf, type Indicator } from './indicator';
import { columnsOf } from './questions/columns';

type Frames = Comparison<NamedFrame>;

/** A solution, the last of its periods that was solved, and what it was built on. */
export interface Pair {
  frame: Frame;
  end: number;
  against: Frame;
}

const measure = { datatype: datatypes.effect };

export const effectIndicators = (variables: string, baseline: Frames): Indicator[] =>
  indicatorsOf({ ...measure, variables }, baseline).indicators;

/** Quarters and months are made into years, if a whole year is solved. */
function yearsIn(comparison: Frames) {
  const years =
    comparison.against.frame.timeline.frequency === 'annual' ? undefined : columnsOf({ aggregate: 'kind' }, comparison);
  return years?.labels.length ? years : columnsOf({}, comparison);
}

export const effectYears = (baseline: Frames): string[] => yearsIn(baseline).labels;

/** For each indicator, a scenario's effect in the baseline's years. After its own solve there is none to give. */
export function yearlyEffects({ frame, end, against }: Pair, indicators: Indicator[], baseline: Frames): Figure[][] {
  const { timeline } = baseline.against.frame;
  if (frame.timeline.frequency !== timeline.frequency) return indicators.map(() => []);
  const names = indicators.flatMap(({ name, gdp }) => (gdp ? [name, gdp.name] : [name]));
  const solved = names.flatMap((name) => {
    const values = frame.columns.get(name);
    return values ? [[name, values.map((value, t) => (t > end ? NaN : value))] as const] : [];
  });
  const columns = yearsIn(baseline);
  const own = onTimeline({ ...frame, columns: new Map(solved) }, timeline);
  return indicators.map((indicator) => columns.figures(indicator, measure.datatype, own, against).map(figure));
}
