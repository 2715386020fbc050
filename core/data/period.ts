import { Refusal } from '../common/refusal';
import type { Column } from './table';

export type Frequency = 'annual' | 'quarterly' | 'monthly';

export const periodsPerYear: Record<Frequency, number> = { annual: 1, quarterly: 4, monthly: 12 };

/** `ordinal` counts periods from the start of year 0, so that the next period is one more. */
export interface Period {
  frequency: Frequency;
  ordinal: number;
}

/** Evenly spaced periods, from the ordinal `first`. */
export interface Timeline {
  frequency: Frequency;
  first: number;
  length: number;
  /** The years from each period to the next, if that is more than one. A lag is then the period before, not the year. */
  step?: number;
}

/** Places on a timeline, counted from 0, both included. */
export interface Span {
  start: number;
  end: number;
}

/** "2024", "2024Q1" or "2024M01". */
export function formatPeriod(frequency: Frequency, ordinal: number): string {
  if (frequency === 'annual') return String(ordinal);
  const year = Math.floor(ordinal / periodsPerYear[frequency]);
  const part = ordinal - year * periodsPerYear[frequency] + 1;
  return frequency === 'quarterly' ? `${year}Q${part}` : `${year}M${String(part).padStart(2, '0')}`;
}

/** Years are numbers, as the readers give them. */
export function periodColumn(name: string, periods: readonly (Period | undefined)[]): Column {
  if (periods.every((period) => !period || period.frequency === 'annual'))
    return { name, type: 'number', values: Float64Array.from(periods, (period) => period?.ordinal ?? NaN) };
  return {
    name,
    type: 'period',
    values: periods.map((one) => (one ? formatPeriod(one.frequency, one.ordinal) : null)),
  };
}

/** Reads what `formatPeriod` writes, in any letter case, and "2024-Q1" and "2024-01". */
export function parsePeriod(text: string): Period | undefined {
  const match = /^(\d{1,6})(?:-?Q([1-4])|(?:-?M|-)(0?[1-9]|1[0-2]))?$/i.exec(text.trim());
  if (!match) return undefined;
  const year = Number(match[1]);
  if (match[2]) return { frequency: 'quarterly', ordinal: year * 4 + Number(match[2]) - 1 };
  if (match[3]) return { frequency: 'monthly', ordinal: year * 12 + Number(match[3]) - 1 };
  return { frequency: 'annual', ordinal: year };
}

export const ordinalAt = ({ first, step = 1 }: Timeline, index: number): number => first + index * step;

/** It is no whole number for a year that lies between two of the timeline's. */
export const indexOfOrdinal = ({ first, step = 1 }: Timeline, ordinal: number): number => (ordinal - first) / step;

export const periodAt = (timeline: Timeline, index: number): string =>
  formatPeriod(timeline.frequency, ordinalAt(timeline, index));

/** From the earliest of some distinct periods to the latest. Three or more years at even steps, such as every fifth, keep that step. */
export function timelineThrough(periods: readonly Period[]): Timeline {
  const { frequency = 'annual' } = periods.at(0) ?? {};
  const ordinals = periods.map(({ ordinal }) => ordinal).sort((a, b) => a - b);
  const [first = 0, step] = [ordinals.at(0), ordinals[1] - ordinals[0]];
  if (
    frequency === 'annual' &&
    ordinals.length > 2 &&
    step > 1 &&
    ordinals.every((year, i) => year === first + i * step)
  )
    return { frequency, first, length: ordinals.length, step };
  return { frequency, first, length: (ordinals.at(-1) ?? -1) - first + 1 };
}

export const inCentury = (year: string): number =>
  Number(year) + (year.length > 2 ? 0 : Number(year) < 50 ? 2000 : 1900);

/** The year in which "2019/20", "2019-2020" or "FY20" ends. */
export function fiscalYear(label: string): number | undefined {
  const [, first, last] = /^(?:FY ?)?([12]\d{3}) ?[-–/] ?(\d\d|\d{4})$/i.exec(label) ?? [];
  if (first) return String(Number(first) + 1).endsWith(last) ? Number(first) + 1 : undefined;
  const [, year] = /^FY[- ]?(\d\d|[12]\d{3})$/i.exec(label) ?? [];
  return year ? inCentury(year) : undefined;
}

export function periodsOf(timeline: Timeline, span: Span = { start: 0, end: timeline.length - 1 }): string[] {
  return Array.from({ length: Math.max(0, span.end - span.start + 1) }, (_, i) => periodAt(timeline, span.start + i));
}

/** The index of a period of the timeline's frequency. It may lie before or after the timeline. */
export function distanceFromFirst(timeline: Timeline, text: string): number {
  const ending = timeline.frequency === 'annual' ? fiscalYear(text.trim()) : undefined;
  const period = parsePeriod(String(ending ?? text));
  if (period?.frequency !== timeline.frequency) {
    throw new Refusal(
      `"${text}" is not a period of these ${timeline.frequency} data. Write it like ${periodAt(timeline, 0)}.`,
      { period: text },
    );
  }
  const index = indexOfOrdinal(timeline, period.ordinal);
  if (Number.isInteger(index)) return index;
  const [before, after] = [Math.floor(index), Math.ceil(index)].map((t) => periodAt(timeline, t));
  throw new Refusal(
    `These data go in steps of ${timeline.step} years, and ${text} is not one of them. Choose ${before} or ${after}.`,
    { period: text },
  );
}

/** The index of a period, which must lie on the timeline. */
export function indexOfPeriod(timeline: Timeline, text: string): number {
  const index = distanceFromFirst(timeline, text);
  if (index < 0 || index >= timeline.length) {
    const range = `${periodAt(timeline, 0)} to ${periodAt(timeline, timeline.length - 1)}`;
    throw new Refusal(`The period ${text} is outside the data, which run from ${range}.`, { period: text });
  }
  return index;
}

/** Months from the start of year 0, by which periods of different frequencies can be compared. */
export const firstMonthOf = (period: Period): number => (period.ordinal * 12) / periodsPerYear[period.frequency];

export const lastMonthOf = (period: Period): number => firstMonthOf({ ...period, ordinal: period.ordinal + 1 }) - 1;
