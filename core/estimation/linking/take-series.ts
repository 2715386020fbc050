import { withColumns, type Frame } from '../../data/frame';
import { indexOfOrdinal, periodAt, periodsOf, type Span } from '../../data/period';
import { withFrame } from '../../model/build';
import { addFactorName, fixSwitchName, fixValueName } from '../../model/companions';
import { lastFilled } from '../../model/continued';
import type { ModelDocument } from '../../model/document';
import { fitAddFactors, type Edited } from '../../model/edit';
import { onTimeline, windowOf } from '../../model/frames';
import { compileModel } from '../../model/model';
import { continued } from './continue-series';
import type { Offered } from './estimated-model';
import type { Taken } from './link';

type Columns = (readonly [string, Float64Array])[];

export const windowInWords = ({ data, window }: ModelDocument): string[] =>
  window ? [window.start, window.end].map((t) => periodAt(data.timeline, t)) : [];

/** A model made from the estimate grows with its data, and follows its window unless the user has set another. */
export function followingPeriods(document: ModelDocument, { model }: Offered, before?: Taken): ModelDocument {
  const grown = withFrame(document, { timeline: model.data.timeline, columns: new Map() });
  const companions = [...compileModel(document.equations).equations.keys()]
    .flatMap((name) => [addFactorName(name), fixValueName(name), fixSwitchName(name)])
    .flatMap((name): Columns => {
      const values = grown.data.columns.get(name);
      return values ? [[name, values.map((value) => value || 0)]] : [];
    });
  const wide = { ...grown, data: withColumns(grown.data, companions) };
  if (!model.window || windowInWords(document).join() !== before?.window.join()) return wide;
  const by = indexOfOrdinal(wide.data.timeline, model.data.timeline.first);
  return { ...wide, window: { start: model.window.start + by, end: model.window.end + by } };
}

/** The estimate's series on the model's timeline. Beyond the estimate's periods, the model's own values stand. */
export function seriesFor(document: ModelDocument, offered: Offered, names: Taken['series']): Columns {
  const { timeline, columns } = document.data;
  const own = offered.model.data.timeline;
  const first = indexOfOrdinal(timeline, own.first);
  const isWithin = (t: number): boolean => t >= first && t < first + own.length;
  const terms = new Map(offered.breaks.map(({ variable, term }) => [variable, term]));
  const moved = onTimeline(offered.model.data, timeline).columns;
  const { start } = windowOf(document);

  return Object.entries(names).flatMap(([name, target]): Columns => {
    const values = moved.get(name);
    if (!values) return [];
    const guess = continued(values, terms.get(name));
    // An explained variable needs no guess where it is solved.
    const solvedFrom = offered.model.written.has(name) ? start : Infinity;
    const beyond = (t: number): number => {
      const had = columns.get(target)?.[t] ?? NaN;
      return !Number.isNaN(had) || t >= solvedFrom ? had : guess[t];
    };
    return [[target, values.map((value, t) => (isWithin(t) ? value : beyond(t)))]];
  });
}

/** The residuals as add factors. Beyond the estimate's periods, those that the user set for the same equation stand. */
export function addFactorsFor(
  document: ModelDocument,
  { model }: Offered,
  targets: [string, string][],
  before?: Taken,
  tuned = false,
): Columns {
  const residuals = onTimeline(model.data, document.data.timeline).columns;
  return targets.flatMap(([name, target]): Columns => {
    const had = before?.equations[target] ? document.data.columns.get(addFactorName(target)) : undefined;
    // A system's own forecast has add factors of 0, which must not wipe out those that kept the baseline.
    const stands = (value: number): boolean => Number.isNaN(value) || (tuned && value === 0);
    const values = residuals.get(addFactorName(name))?.map((value, t) => (stands(value) ? had?.[t] || 0 : value));
    return values ? [[addFactorName(target), values]] : [];
  });
}

const lastKnown = ({ columns }: Frame, names: string[]): number =>
  Math.min(...names.map((name) => lastFilled(columns.get(name) ?? new Float64Array())));

/** The first and last of the solved periods for which the model has data on these variables. */
export function historyInWindow(document: ModelDocument, names: string[]): string[] | undefined {
  const { start, end } = windowOf(document);
  const last = Math.min(end, lastKnown(document.data, names));
  return last < start ? undefined : windowInWords({ ...document, window: { start, end: last } });
}

/** The part of those periods that the estimate has observed. Beyond it lies the forecast, which is free to move. */
export function observedPart(
  held: string[] | undefined,
  { data }: ModelDocument,
  { model }: Offered,
  names: string[],
): Span | undefined {
  const [start = -1, last] = held?.map((period) => periodsOf(data.timeline).indexOf(period)) ?? [];
  const end = Math.min(last, lastKnown(onTimeline(model.data, data.timeline), names));
  return start >= 0 && end >= start ? { start, end } : undefined;
}

/** Sets these variables' add factors so that their equations hold on a solution, which then stays the solution. */
export function holdingOn(
  solution: Frame,
  document: ModelDocument,
  names: string[],
  brought: string[],
  span: Span,
): Edited {
  const columns = new Map([...solution.columns].filter(([name]) => !brought.includes(name)));
  const solved = withFrame(document, onTimeline({ ...solution, columns }, document.data.timeline));
  const { document: fitted, warnings } = fitAddFactors(solved, names, span);
  const addFactors = [...fitted.data.columns].filter(([column]) =>
    names.some((name) => column === addFactorName(name)),
  );
  return { document: { ...document, data: withColumns(document.data, addFactors) }, warnings };
}
