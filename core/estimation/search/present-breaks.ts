import type { SeriesPanel } from '../../blocks/blocks';
import { lagTerm, plainTerm } from '../formula/term-names';
import {
  breaksInWords,
  isSlope,
  sortInBrief,
  termOf,
  type BreakRecord,
  type BreakType,
  type SearchResult,
} from './records';

export interface BreaksResult extends SearchResult {
  uncertainty?: Record<string, { halfWidth: number }>;
}

/** Each family keeps its colour in every chart. The fitted line has colour 0. */
const familyColours: Record<BreakType, number> = {
  step: 1,
  impulse: 2,
  trend: 3,
  slope: 4,
  commonStep: 5,
  commonImpulse: 6,
  commonSlope: 7,
  user: 0,
};

/** Labelled with the user's note, if there is one. Slopes are dashed. */
export function breakMarkers(records: readonly BreakRecord[], notes: Record<string, string>): SeriesPanel['markers'] {
  return records.flatMap((record) => {
    if (record.period === undefined) return [];
    const label = notes[termOf(record)] || sortInBrief(record);
    return [{ x: record.period, label, colour: familyColours[record.type], dashed: isSlope(record) }];
  });
}

/** Names the terms of an equation with these breaks and lags in plain words. */
export function termLabels(
  outcome: string,
  breaks: readonly BreakRecord[],
  lags: readonly number[],
): (term: string) => string {
  const labels = new Map([
    ...breaksInWords(breaks),
    ...lags.map((lag) => [lagTerm(lag), `${outcome}, lag ${lag}`] as const),
  ]);
  return (term) => labels.get(term) ?? plainTerm(term);
}
