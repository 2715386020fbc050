import { figure } from '../blocks/blocks';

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
  // Without a prototype it is filled as a hash table from the start, and `__proto__` is a key like any other.
  const series: SeriesResult = Object.create(null);
  for (let i = 0; i < periods.length; i++) series[periods[i]] = figure(values[i]);
  return Object.setPrototypeOf(series, Object.prototype);
}

/** An object finds a number sooner than the text that spells it. */
const keyOf = (label: string): string | number => (String(Number(label)) === label ? Number(label) : label);

/** Makes objects that have their keys already, since adding years to one takes several times as long as setting them. */
function blankMaker<Value>(keys: readonly (string | number)[]): () => Record<string, Value> {
  // Small whole numbers are an object's elements, which grow as an array does.
  if (keys.every((key) => typeof key === 'number' && key < 1000)) return () => ({});
  const blank = JSON.stringify(Object.fromEntries(keys.map((key) => [key, 0])));
  return () => JSON.parse(blank);
}

/** As `seriesResult`, for many series over the same periods. Each is read from `values` at `offset`. */
export function seriesMaker(periods: readonly string[]): (values: Float64Array, offset?: number) => SeriesResult {
  const keys = periods.map(keyOf);
  const blank = blankMaker<number | null>(keys);
  return (values, offset = 0) => {
    const series = blank();
    for (let i = 0; i < keys.length; i++) series[keys[i]] = figure(values[offset + i]);
    return series;
  };
}

/** For many panels over the same units and periods. `values` holds one unit's periods after another's. */
export function panelMaker(
  units: readonly string[],
  periods: readonly string[],
): (values: Float64Array) => PanelResult {
  const keys = units.map(keyOf);
  const blank = blankMaker<SeriesResult>(keys);
  const overPeriods = seriesMaker(periods);
  return (values) => {
    const panel = blank();
    for (let i = 0; i < keys.length; i++) panel[keys[i]] = overPeriods(values, i * periods.length);
    return panel;
  };
}
