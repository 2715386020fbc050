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

export const figure = (value: number): number | null => (Number.isFinite(value) ? value : null);

export function seriesResult(periods: readonly string[], values: ArrayLike<number>): SeriesResult {
  return Object.fromEntries(periods.map((period, i) => [period, figure(values[i])]));
}
