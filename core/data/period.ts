import { Refusal } from '../common/refusal';
import type { Column } from './table';

export type Frequency = 'annual' | 'quarterly' | 'monthly';

export const periodsPerYear: Record<Frequency, number> = { annual: 1, quarterly: 4, monthly: 12 };

/** `ordinal` counts periods from the start of year 0, so that the next period is one more. */
export interface Period {
  frequency: Frequency;
  ordinal: number;
}

/** Consecutive periods, from the ordinal `first`. */
export interface Timeline {
  frequency: Frequency;
  first: number;
  length: number;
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

export const periodAt = (timeline: Timeline, index: number): string =>
  formatPeriod(timeline.frequency, timeline.first + index);

export function periodsOf(timeline: Timeline, span: Span = { start: 0, end: timeline.length - 1 }): string[] {
  return Array.from({ length: Math.max(0, span.end - span.start + 1) }, (_, i) => periodAt(timeline, span.start + i));
}

/** The index of a period of the timeline's frequency. It may lie before or after the timeline. */
export function distanceFromFirst(timeline: Timeline, text: string): number {
  const period = parsePeriod(text);
  if (period?.frequency !== timeline.frequency) {
    throw new Refusal(
      `"${text}" is not a period of these ${timeline.frequency} data. Write it like ${periodAt(timeline, 0)}.`,
      { period: text },
    );
  }
  return period.ordinal - timeline.first;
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
