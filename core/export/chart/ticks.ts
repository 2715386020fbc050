import { parsePeriod, periodsPerYear } from '../../data/period';
import type { Figure } from '../../blocks/blocks';
import { formatTicks } from '../../blocks/format';
import type { Range } from './plan';

export interface Tick {
  value: number;
  label: string | string[];
}

export const isFigure = (value: Figure | undefined): value is number => Number.isFinite(value);

/** The least and greatest figure, or an empty range that any other widens. */
export function extentOf(lists: readonly (readonly Figure[])[]): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const list of lists) {
    for (const value of list) {
      if (!isFigure(value)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return [low, high];
}

/** Widens a range that is empty, flat, or no more than rounding noise. */
function drawable([low, high]: Range): Range {
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (!(low <= high) || size < 1e-9) return [-1, 1];
  return high - low > 1e-9 * size ? [low, high] : [low - size / 10, high + size / 10];
}

/** Round figures that take in the range, with at most `most` steps between them. */
export function roundTicks(range: Range, most: number): Tick[] {
  const [low, high] = drawable(range);
  const steps = Math.max(2, Math.floor(most));
  // A hair beyond a tick, as solver noise leaves, does not earn another step.
  const slack = (high - low) / 2000;
  const power = 10 ** Math.floor(Math.log10((high - low) / steps));
  const ends = (step: number): Range => [Math.floor((low + slack) / step), Math.ceil((high - slack) / step)];
  const step =
    [1, 2, 5, 10, 20].map((times) => times * power).find((s) => ends(s)[1] - ends(s)[0] <= steps) ?? 50 * power;
  const [first, last] = ends(step);
  const values = Array.from({ length: last - first + 1 }, (_, i) => Number(((first + i) * step).toPrecision(14)));
  return formatTicks(values).map((label, i) => ({ value: values[i], label }));
}

export function isPeriods(x: string[] | number[]): x is string[] {
  return (
    x.length > 0 &&
    [x[0], x[x.length >> 1], x[x.length - 1]].every((one) => typeof one === 'string' && parsePeriod(one))
  );
}

/** Every so many labels, so that at most `most` are left. */
export function thinnedTicks(labels: string[], most: number): Tick[] {
  const stride = Math.ceil(labels.length / Math.max(1, Math.floor(most)));
  return labels.flatMap((label, value) => (value % stride === 0 ? [{ value, label }] : []));
}

/** Ticks at round years, by their places among the periods. `room` is the axis' length in characters. */
export function periodTicks(periods: string[], room: number): Tick[] {
  const [first, last] = [parsePeriod(periods[0]), parsePeriod(periods[periods.length - 1])];
  const fitting = (characters: number): number => Math.max(2, Math.min(11, room / (characters + 2.6)));
  const longest = periods[periods.length - 1].length;
  if (!first || !last || last.ordinal - first.ordinal !== periods.length - 1)
    return thinnedTicks(periods, fitting(longest));

  const perYear = periodsPerYear[first.frequency];
  const withinYear = periods.length > 3 * perYear ? [] : [1, 2, 3, 6].filter((n) => n < perYear && perYear % n === 0);
  const years = [1, 2, 5, 10, 20, 25, 50, 100, 200, 500, 1000, 2000, 5000].map((n) => n * perYear);
  for (const stride of [...withinYear, ...years]) {
    const ticks: Tick[] = [];
    for (let value = (stride - (first.ordinal % stride)) % stride; value < periods.length; value += stride) {
      ticks.push({ value, label: stride < perYear ? periods[value] : String((first.ordinal + value) / perYear) });
    }
    // One label alone gives no scale.
    if (ticks.length < 2) break;
    if (ticks.length <= fitting(ticks[ticks.length - 1].label.length)) return ticks;
  }
  return thinnedTicks(periods, fitting(longest));
}
