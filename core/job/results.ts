import { figure } from '../report/blocks';

/** Figures keyed by period; `null` is missing. */
export type SeriesResult = Record<string, number | null>;

/** Series keyed by unit. */
export type PanelResult = Record<string, SeriesResult>;

export interface Coefficient {
  estimate: number;
  stdError: number | null;
  statistic: number | null;
  pValue: number | null;
}

/** Keyed by term. Build objects with users' keys by `Object.fromEntries`, which keeps `__proto__` as data. */
export type Coefficients = Record<string, Coefficient>;

export function seriesResult(periods: readonly string[], values: ArrayLike<number>): SeriesResult {
  return Object.fromEntries(periods.map((period, i) => [period, figure(values[i])]));
}

/** As `seriesResult`, for many series over the same periods. Each is read from `values` at `offset`. */
export function seriesMaker(periods: readonly string[]): (values: Float64Array, offset?: number) => SeriesResult {
  // Parsing sizes an object once. Adding years to it one by one takes up to five times as long.
  const blank = JSON.stringify(Object.fromEntries(periods.map((period) => [period, 0])));
  const keys = periods.map((period) => (String(Number(period)) === period ? Number(period) : period));
  return (values, offset = 0) => {
    const series: SeriesResult = JSON.parse(blank);
    for (let i = 0; i < keys.length; i++) series[keys[i]] = figure(values[offset + i]);
    return series;
  };
}
