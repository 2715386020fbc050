import { Refusal } from '../common/refusal';
import { comparisonWith } from './filter';
import { parsePeriod, periodsPerYear } from './period';

/** Series over the same evenly spaced periods. */
export interface TimeSeries {
  names: string[];
  periods: string[];
  columns: Float64Array[];
}

/** Without the periods at either end in which a series is missing. One that is missing in between is refused. */
export function unbroken({ names, periods, columns }: TimeSeries): TimeSeries & { start: number } {
  const lacking = (t: number): number => columns.findIndex((values) => !Number.isFinite(values[t]));
  const start = periods.findIndex((_, t) => lacking(t) < 0);
  const end = periods.findLastIndex((_, t) => lacking(t) < 0) + 1;
  if (start < 0)
    throw new Refusal(
      names.length > 1
        ? 'In no period do all these series have a value.'
        : `${names[0]} has no values in these periods.`,
    );
  for (let t = start; t < end; t++) {
    if (lacking(t) < 0) continue;
    const [variable, period] = [names[lacking(t)], periods[t]];
    throw new Refusal(
      `${variable} is missing in ${period}, between other values. Fill it in, or choose dates on one side of it.`,
      { variable, period },
    );
  }
  return {
    names,
    start,
    periods: periods.slice(start, end),
    columns: columns.map((values) => values.slice(start, end)),
  };
}

/** How many of these periods make a year, and which of them the first is, from 0. Any but quarters and months count as years. */
export function seasonsOf(periods: readonly string[]): { seasons: number; first: number } {
  const [first, second] = periods.slice(0, 2).map(parsePeriod);
  if (!first || !second) return { seasons: first ? periodsPerYear[first.frequency] : 1, first: 0 };
  const step = second.ordinal - first.ordinal;
  const seasons = periodsPerYear[first.frequency] / step;
  return Number.isInteger(seasons) && seasons > 1
    ? { seasons, first: Math.floor(first.ordinal / step) % seasons }
    : { seasons: 1, first: 0 };
}

/** Tells, of a period, whether it lies before, in or after one that the user typed. */
export function comparedWith(typed: string, periods: string[], field: string): (period: string) => number {
  const type = periods.every((period) => parsePeriod(period)) && !/^\d+$/.test(periods[0] + typed) ? 'period' : 'text';
  try {
    return comparisonWith(/^\d+$/.test(periods[0] + typed) ? Number(typed) : typed, {
      name: field,
      type,
      values: periods,
    });
  } catch {
    throw new Refusal(`"${typed}" is not a period of these data. Write it like ${periods[0]}.`, { field });
  }
}

/** The indexes from the first period of `start` up to, and without, the one after `end`. */
export function spanBetween(periods: string[], dates: { start?: string; end?: string }): [start: number, end: number] {
  const [from, to] = (['start', 'end'] as const).map((field) =>
    dates[field] ? comparedWith(dates[field], periods, field) : () => 0,
  );
  const [start, end] = [
    periods.findIndex((period) => from(period) >= 0),
    periods.findLastIndex((period) => to(period) <= 0) + 1,
  ];
  if (start >= 0 && end > start) return [start, end];
  throw new Refusal(`No period lies between these dates. The data run from ${periods[0]} to ${periods.at(-1)}.`);
}
