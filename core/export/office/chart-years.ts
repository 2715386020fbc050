import { firstMonthOf, formatPeriod, parsePeriod, periodsPerYear, type Period } from '../../data/period';
import type { Figure, SeriesPanel } from '../../blocks/blocks';
import { isPeriods } from '../chart/ticks';

export const hasBars = (panel: SeriesPanel): boolean => panel.series.some((series) => series.mark === 'bar');

/** The first period, if they follow each other and span more than three years. */
function firstOfYears({ x }: SeriesPanel): Period | undefined {
  const [first, last] = isPeriods(x) ? [parsePeriod(x[0]), parsePeriod(x[x.length - 1])] : [];
  if (!first || !last || last.ordinal - first.ordinal !== x.length - 1) return undefined;
  return x.length > 3 * periodsPerYear[first.frequency] ? first : undefined;
}

interface Dates {
  /** Each period's first day, as Excel counts days. */
  days: number[];
  format: string;
  perYear: number;
}

/** A date axis is the only one whose labels every office program thins out neatly. It knows no quarters' bars. */
export function datesOf(panel: SeriesPanel): Dates | undefined {
  const first = firstOfYears(panel);
  if (!first) return undefined;
  const perYear = periodsPerYear[first.frequency];
  const isKnownToExcel = first.ordinal >= 1901 * perYear && first.ordinal + panel.x.length <= 9999 * perYear;
  if (!isKnownToExcel || (perYear === 4 && hasBars(panel))) return undefined;
  const months = panel.x.map((_, i) => firstMonthOf({ ...first, ordinal: first.ordinal + i }));
  const days = months.map((month) => Date.UTC(1900, month - 1900 * 12) / 86_400_000 + 25_569);
  return { days, perYear, format: perYear === 1 ? 'yyyy' : 'mmm yyyy' };
}

/** An area that starts after an empty period would rise from nothing in it. */
const startsFilled = ({ series, bands = [] }: SeriesPanel): boolean =>
  series.some(({ mark, values }) => mark === 'area' && values[0]) ||
  bands.some(({ lower, upper }) => lower[0] !== upper[0]);

function withEmptyPeriods(panel: SeriesPanel, { frequency, ordinal }: Period, count: number): SeriesPanel {
  const later = (values: Figure[]): Figure[] => [...Array<Figure>(count).fill(null), ...values];
  return {
    ...panel,
    x: Array.from({ length: count + panel.x.length }, (_, i) => formatPeriod(frequency, ordinal - count + i)),
    series: panel.series.map((series) => ({ ...series, values: later(series.values) })),
    bands: panel.bands?.map((band) => ({ ...band, lower: later(band.lower), upper: later(band.upper) })),
  };
}

/**
 * PowerPoint ticks from an axis' first period, so the panel gains empty ones back to a round year. `stride` is the
 * number of periods between ticks, and `ems` the length of the axis.
 */
export function fromRoundYear(panel: SeriesPanel, ems: number): { panel: SeriesPanel; stride?: number } {
  const first = firstOfYears(panel);
  if (!first) return { panel };
  const perYear = periodsPerYear[first.frequency];
  const labelEms = datesOf(panel) ? 2.9 : 0.9 * String(panel.x[0]).length;
  const choices = [1, 2, 5, 10, 20, 25, 50, 100, 200, 500, 1000, 2000, 5000].map((years) => {
    const stride = years * perYear;
    const empty = first.ordinal % stride;
    return { stride, empty, ticks: (empty + panel.x.length) / stride };
  });
  const fitting = choices.filter(({ ticks }) => ticks <= Math.min(12, ems / labelEms));
  const airy = fitting.find(({ ticks }) => ticks <= ems / (1.5 * labelEms));
  const choice = airy && airy.empty <= 0.15 * panel.x.length ? airy : fitting.at(0);
  if (!choice) return { panel };
  return { panel: startsFilled(panel) ? panel : withEmptyPeriods(panel, first, choice.empty), stride: choice.stride };
}
