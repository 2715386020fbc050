import type { TableColumn } from '../../blocks/blocks';
import type { Frame } from '../../data/frame';
import { periodAt, type Span, type Timeline } from '../../data/period';
import { mean } from '../../numeric/summary';
import { leadOf, type Comparison, type NamedFrame } from '../comparison';
import type { Datatype } from '../datatypes';
import { growthOnYear, seriesOf, yearlyGrowth, type Indicator, type Measured } from '../indicator';
import { indexesIn, indexesOf, monthNames, spanOf, type PeriodChoice } from '../periods';
import { indexesAsked } from './question';
import type { YearChoice } from './request';
import { yearsOf } from './years';

/** The periods, years and spans that figures are given for. */
export interface Columns {
  labels: string[];
  /** An indicator's unit in these columns. */
  unitOf(indicator: Indicator): string | undefined;
  /** `offset` moves each column by so many of its own periods: quarters for a quarter, and years for a year. */
  figures(indicator: Measured, asked: Datatype, frame: Frame, against: Frame, offset?: number): number[];
}

/** An average is taken after the measure: growth is compounded, and a difference is that of the two averages. */
function averageOf(indicator: Measured, frame: Frame, against: Frame, timeline: Timeline, span: Span): number {
  const { side, relative, growth, multiply } = indicator;
  function average(of: Frame): number {
    const series = seriesOf({ ...indicator, side: relative ? side : 'scenario', multiply: 1 }, of, against, timeline);
    const figures = indexesIn(span).map((t) => series[t] ?? NaN);
    return growth ? 100 * Math.expm1(mean(figures.map((g) => (g > -100 ? Math.log1p(g / 100) : NaN)))) : mean(figures);
  }
  if (side === 'against') return multiply * average(against);
  return multiply * (average(frame) - (side === 'difference' && !relative ? average(against) : 0));
}

function columnsOn(timeline: Timeline, indexes: number[], written: YearChoice['spans'] = []) {
  const spans = written.map(([start, end]) => spanOf({ start, end }, timeline, { start: 0, end: 0 }));
  const at = (t: number): string => periodAt(timeline, t);
  return {
    labels: [...indexes.map(at), ...spans.map(({ start, end }) => `${at(start)}-${at(end)}`)],
    figures(indicator: Measured, frame: Frame, against: Frame, offset = 0): number[] {
      const series = seriesOf(indicator, frame, against, timeline);
      return [
        ...indexes.map((t) => series[t + offset] ?? NaN),
        ...spans.map(({ start, end }) =>
          averageOf(indicator, frame, against, timeline, { start: start + offset, end: end + offset }),
        ),
      ];
    },
  };
}

export function columnsOf(request: PeriodChoice & YearChoice, comparison: Comparison<NamedFrame>): Columns {
  const { timeline } = leadOf(comparison).frame;
  if (!request.aggregate) {
    const { labels, figures } = columnsOn(timeline, indexesAsked(request, comparison), request.spans);
    return {
      labels,
      unitOf: ({ brief }) => brief,
      figures: (indicator, _, frame, against, offset) => figures(indicator, frame, against, offset),
    };
  }

  const years = yearsOf(request, comparison);
  const indexes = indexesAsked({ ...request, periods: undefined }, comparison);
  const shown = request.periods ? indexesOf(request, years.timeline, comparison.window) : years.endingIn(indexes);
  const [own, yearly] = [
    columnsOn(timeline, request.beside ? indexes : []),
    columnsOn(years.timeline, shown, request.spans),
  ];
  return {
    labels: [...own.labels, ...yearly.labels],
    unitOf: ({ brief }) => (brief === growthOnYear && !request.beside ? yearlyGrowth : brief),
    figures(indicator, asked, frame, against, offset) {
      const measuring = years.measuring(indicator, asked);
      const ofYears = yearly.figures(measuring.indicator, measuring.yearly(frame), measuring.yearly(against), offset);
      return [...own.figures(indicator, frame, against, offset), ...ofYears];
    },
  };
}

/** What a reader must be told of the columns. */
export const columnsInWords = ({ aggregate, yearEnd = 12 }: YearChoice): string | undefined =>
  aggregate && yearEnd !== 12
    ? `Years end in ${monthNames[yearEnd - 1]}, and are named by the year in which they end.`
    : undefined;

/** A span stands under "Average", as "2026–2030". */
export const columnFor = (key: string, group?: string): TableColumn =>
  key.includes('-') ? { label: key.replace('-', '–'), group: 'Average' } : { label: key, group };

/** The columns that say what a table covers: neither the spans, nor the years that stand beside other periods. */
export const plainPeriods = (labels: string[], { beside }: YearChoice): string[] =>
  labels.filter((label) => !label.includes('-') && !(beside && /^\d+$/.test(label) && !/^\d+$/.test(labels[0])));
