import { z } from 'zod';
import { Refusal } from '../common/refusal';
import { periodAt, indexOfPeriod, type Span, type Timeline } from '../data/period';
import type { SeriesResult } from '../job/results';
import { figure } from '../blocks/blocks';

export const periodSchema = z.union([z.string(), z.int().transform(String)]);

export const spanFields = { start: periodSchema.optional(), end: periodSchema.optional() };

export const periodFields = { ...spanFields, periods: z.array(periodSchema).min(1).optional() };

export interface PeriodChoice {
  start?: string;
  end?: string;
  periods?: string[];
}

export function spanOf(choice: PeriodChoice, timeline: Timeline, window: Span): Span {
  const start = choice.start === undefined ? window.start : indexOfPeriod(timeline, choice.start);
  const end = choice.end === undefined ? window.end : indexOfPeriod(timeline, choice.end);
  if (start <= end) return { start, end };
  const [first, last] = [periodAt(timeline, start), periodAt(timeline, end)];
  throw new Refusal(`The span starts in ${first}, after its end in ${last}.`, { period: first });
}

export const indexesIn = ({ start, end }: Span): number[] =>
  Array.from({ length: Math.max(0, end - start + 1) }, (_, i) => start + i);

/** The indexes of the listed periods, or else of the span, which defaults to the window. */
export function indexesOf(choice: PeriodChoice, timeline: Timeline, window: Span): number[] {
  if (choice.periods) return [...new Set(choice.periods.map((period) => indexOfPeriod(timeline, period)))];
  return indexesIn(spanOf(choice, timeline, window));
}

export function seriesAt(timeline: Timeline, indexes: readonly number[], values: ArrayLike<number>): SeriesResult {
  return Object.fromEntries(indexes.map((t) => [periodAt(timeline, t), figure(values[t])]));
}

/** "2025", or "2025–2040" from the first to the last. */
export const rangeInWords = (periods: readonly string[]): string =>
  periods.length > 1 ? `${periods[0]}–${periods.at(-1)}` : periods.join('');

/** "2025–2027, 2030" for ascending indexes. */
export function indexesInWords(timeline: Timeline, indexes: readonly number[]): string {
  const runs: string[][] = [];
  indexes.forEach((t, i) => {
    if (i === 0 || t !== indexes[i - 1] + 1) runs.push([]);
    runs[runs.length - 1].push(periodAt(timeline, t));
  });
  return runs.map(rangeInWords).join(', ');
}

export const monthNames = 'January February March April May June July August September October November December'.split(
  ' ',
);
