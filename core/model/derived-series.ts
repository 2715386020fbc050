/** The series that the calendar and the data give, such as @TREND and @ELEM(X, "2010"). Scenarios leave them alone. */
import { unlessRefused } from '../common/refusal';
import type { Frame } from '../data/frame';
import { ordinalAt, periodsPerYear, type Span, type Timeline } from '../data/period';
import { evaluate } from '../expression/evaluate';
import { parseSides } from '../expression/parse';
import { expandTimeSeries, newExpansion } from '../expression/time-series';
import { termsOf } from '../expression/walk';

/** The months of a date, counted from the year 0. "2009:04" is the fourth period of 2009. */
function monthsOf(date: string, perYear: number): Span | undefined {
  const [, year, mark, part = 1] = /^(\d+)(?:([QM:])(\d+))?$/.exec(date) ?? [];
  const length = !mark ? 12 : mark === 'Q' ? 3 : mark === 'M' ? 1 : 12 / perYear;
  const start = (Number(part) - 1) * length;
  return year && start >= 0 && start < 12
    ? { start: Number(year) * 12 + start, end: Number(year) * 12 + start + length - 1 }
    : undefined;
}

/** From the first period of one date to the last of another, as indexes that may lie outside the timeline. */
export function spanOfDates({ frequency, first, step = 1 }: Timeline, from: string, to = from): Span | undefined {
  const perYear = periodsPerYear[frequency];
  const [start, end] = [monthsOf(from, perYear)?.start, monthsOf(to, perYear)?.end];
  const indexOf = (month: number): number => (Math.floor((month * perYear) / 12) - first) / step;
  return start === undefined || end === undefined
    ? undefined
    : { start: Math.ceil(indexOf(start)), end: Math.floor(indexOf(end)) };
}

/** Days from 1 January of the year 1. */
const dayOf = (month: number): number => (new Date(0).setUTCFullYear(0, month) - new Date(0).setUTCFullYear(1)) / 864e5;

/** The call that a name stands for, since three of them have ModelFlow's names. Any other name stays. */
export const asCall = (name: string): string =>
  name
    .replace(/^EVIEWS_TREND$/, '@TREND')
    .replace(/^DURING_(\d[\dQM]*(?:_\d[\dQM]*)?)$/, '@DURING("$1")')
    .replace(
      /^([^@].*)_VALUE_(\d[\dQM]*)$/,
      (_, series: string, date: string) => `@ELEM(${series.replaceAll('$', '\\$')},"${date}")`,
    );

/** The call that a variable stands for, if it is such a series. */
export function derivedCall(name: string): { name: string; argument?: string; dates: string[] } | undefined {
  const [, called, argument, dates] = /^(@[A-Z]+)(?:\((.*?)(?:,?"([^"]*)")?\))?$/.exec(asCall(name)) ?? [];
  return called ? { name: called, argument: argument || undefined, dates: dates?.split('_') ?? [] } : undefined;
}

function valuesOf(text: string, frame: Frame): ((t: number) => number) | undefined {
  const expansion = newExpansion(periodsPerYear[frame.timeline.frequency]);
  const tree = unlessRefused(() => expandTimeSeries(parseSides(`0=${text}`).right, expansion));
  if (!tree) return undefined;
  const columns = new Map(
    termsOf(tree).map(({ name }) => [name, frame.columns.get(name) ?? derivedSeries(name, frame)]),
  );
  if ([...columns.values()].includes(undefined)) return undefined;
  return (t) => evaluate(tree, (name, offset) => columns.get(name)?.[t + offset] ?? NaN);
}

/** Gives nothing for any other name, or where the data or the dates will not do. */
export function derivedSeries(variable: string, frame: Frame): Float64Array | undefined {
  const called = derivedCall(variable);
  if (!called) return undefined;
  const { timeline } = frame;
  const { name, argument = '', dates } = called;
  const perYear = periodsPerYear[timeline.frequency];
  const span = dates.length > 0 ? spanOfDates(timeline, dates[0], dates[1]) : { start: 0, end: timeline.length - 1 };
  if (!span) return undefined;
  const series = (value: (t: number) => number | boolean): Float64Array =>
    new Float64Array(timeline.length).map((_, t) => Number(value(t)));
  const month = (t: number): number => (ordinalAt(timeline, t) * 12) / perYear;
  switch (name) {
    case '@TREND':
      return series((t) => t - span.start);
    case '@DURING':
    case '@ISPERIOD':
      return series((t) => t >= span.start && t <= (name === '@DURING' ? span.end : span.start));
    case '@AFTER':
    case '@BEFORE':
      return series((t) => t >= span.start === (name === '@AFTER'));
    case '@DATE':
      return series((t) => dayOf(month(t)));
    case '@DATEVAL':
      return series(() => dayOf(monthsOf(dates[0] ?? '', perYear)?.start ?? NaN));
    case '@YEAR':
      return series((t) => Math.floor(month(t) / 12));
    case '@QUARTER':
      return series((t) => Math.floor((month(t) % 12) / 3) + 1);
    case '@MONTH':
      return series((t) => (month(t) % 12) + 1);
    case '@SEAS':
      return series((t) => (ordinalAt(timeline, t) % perYear) + 1 === Number(argument));
    case '@DATA':
      return series(valuesOf(argument, frame) ?? (() => 0));
    case '@ELEM': {
      const value =
        span.start >= 0 && span.start <= Math.min(span.end, timeline.length - 1)
          ? valuesOf(argument, frame)?.(span.start)
          : undefined;
      return value === undefined ? undefined : series(() => value);
    }
    case '@MEAN': {
      const values = valuesOf(argument, frame);
      const known =
        values && series(values).filter((value, t) => t >= span.start && t <= span.end && !Number.isNaN(value));
      const total = known?.reduce((sum, value) => sum + value, 0) ?? NaN;
      return known && series(() => total / known.length);
    }
    default:
      return undefined;
  }
}
