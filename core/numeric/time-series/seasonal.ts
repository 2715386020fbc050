import { Refusal } from '../../common/refusal';
import { mean } from '../summary';

export const seasonalMethods = ['multiplicative', 'additive'] as const;

export type SeasonalMethod = (typeof seasonalMethods)[number];

/** The classical decomposition by a centred moving average. `first` is the season of x's first value, from 0. */
export function seasonallyAdjusted(
  name: string,
  x: Float64Array,
  seasons: number,
  first: number,
  method: SeasonalMethod,
) {
  if (seasons < 2)
    throw new Refusal(`${name} is annual, and has no seasons. Seasonal adjustment needs quarters or months.`);
  if (x.length < 2 * seasons) throw new Refusal(`${name} is too short: seasonal adjustment needs at least two years.`);
  const divides = method === 'multiplicative';
  if (divides && x.some((value) => value <= 0))
    throw new Refusal(
      `${name} is not always positive, so its seasons cannot be multiplicative. Choose the additive method.`,
      { field: 'method' },
    );
  const without = (value: number, part: number): number => (divides ? value / part : value - part);

  const half = seasons / 2;
  const trend = x.map((_, t) => {
    if (t < half || t + half >= x.length) return NaN;
    return (
      (x.subarray(t - half, t + half + 1).reduce((sum, value) => sum + value) - (x[t - half] + x[t + half]) / 2) /
      seasons
    );
  });
  const seasonOf = (t: number): number => (first + t) % seasons;
  const detrended = x.map((value, t) => without(value, trend[t]));
  const means = Array.from({ length: seasons }, (_, season) =>
    mean(detrended.filter((value, t) => seasonOf(t) === season && !Number.isNaN(value))),
  );
  const factors = means.map((value) => without(value, mean(means)));
  return { trend, factors, adjusted: x.map((value, t) => without(value, factors[seasonOf(t)])) };
}
