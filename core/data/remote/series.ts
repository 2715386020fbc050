import { Refusal } from '../../common/refusal';
import { periodAt, periodsPerYear, type Frequency, type Timeline } from '../period';

/** One variable from its first observation to its last. NaN is missing. */
export interface Series {
  timeline: Timeline;
  values: Float64Array;
}

export interface DownloadedSeries extends Series {
  source: 'eurostat' | 'edgar';
  geo: string;
  unit?: string;
  /** When the service last revised the dataset. */
  updated?: string;
  /** In words, by period: "provisional". */
  flags: Record<string, string>;
}

const mostYears = 1000;

/** `values` are by ordinal, and there must be at least one. */
export function seriesFrom(frequency: Frequency, values: ReadonlyMap<number, number>): Series {
  const ordinals = [...values.keys()].sort((a, b) => a - b);
  const timeline = { frequency, first: ordinals[0], length: ordinals[ordinals.length - 1] - ordinals[0] + 1 };
  if (timeline.length > mostYears * periodsPerYear[frequency]) {
    const [first, last] = [periodAt(timeline, 0), periodAt(timeline, timeline.length - 1)];
    throw new Refusal(`The downloaded series runs from ${first} to ${last}, which cannot be right. Download it again.`);
  }
  return { timeline, values: Float64Array.from(timeline, (_, index) => values.get(timeline.first + index) ?? NaN) };
}

/** Sums months to quarters or years. A period that lacks a month is dropped; none may be left. */
export function sumMonths(series: DownloadedSeries, frequency: Frequency): DownloadedSeries | undefined {
  const months = 12 / periodsPerYear[frequency];
  const { first, length } = series.timeline;
  const sums = new Map<number, number>();
  const flags = new Map<number, string>();
  for (let ordinal = Math.ceil(first / months); (ordinal + 1) * months <= first + length; ordinal++) {
    const indexes = Array.from({ length: months }, (_, month) => ordinal * months + month - first);
    const sum = indexes.reduce((total, index) => total + series.values[index], 0);
    if (!Number.isNaN(sum)) sums.set(ordinal, sum);
    const words = new Set(indexes.flatMap((index) => series.flags[periodAt(series.timeline, index)] ?? []));
    if (words.size > 0) flags.set(ordinal, [...words].join(', '));
  }
  if (sums.size === 0) return undefined;
  const summed = seriesFrom(frequency, sums);
  const label = (ordinal: number): string => periodAt(summed.timeline, ordinal - summed.timeline.first);
  return {
    ...series,
    ...summed,
    // Or an index of 300 would pass for prices that had trebled.
    unit: series.unit && /index/i.test(series.unit) ? `${series.unit}, sum of ${months} months` : series.unit,
    flags: Object.fromEntries([...flags].map(([ordinal, text]) => [label(ordinal), text])),
  };
}
