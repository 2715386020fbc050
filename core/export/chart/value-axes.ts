import type { SeriesPanel } from '../../blocks/blocks';
import { formatTicks } from '../../blocks/format';
import type { Range } from './plan';
import { hasSecondAxis, isOnRight, valueRange } from './stack';
import { extentOf, roundTicks, type Tick } from './ticks';

export interface ValueScale {
  ticks: Tick[];
  ends: Range;
}

const between = (ticks: Tick[]): ValueScale => ({ ticks, ends: [ticks[0].value, ticks[ticks.length - 1].value] });

/** Round ticks on the grid lines of another axis, with the two zeros level where that wastes little room. */
function matched(range: Range, other: Tick[]): ValueScale {
  const steps = other.length - 1;
  const [low, high] = range[0] < range[1] ? range : between(roundTicks(range, 2)).ends;
  const power = 10 ** Math.floor(Math.log10((high - low) / steps));
  const sizes = [1, 2, 2.5, 5, 10, 20, 25, 50, 100].map((times) => times * power);
  const zero = other.findIndex(({ value }) => value === 0);
  const fits = (size: number, first: number): boolean =>
    first * size <= low + 1e-9 * size && (first + steps) * size >= high - 1e-9 * size;
  const tight = sizes.find((size) => fits(size, Math.floor(low / size))) ?? sizes[sizes.length - 1];
  const crossesZero = low < 0 && high > 0;
  const level = zero < 0 ? undefined : sizes.find((size) => (crossesZero || size <= 2 * tight) && fits(size, -zero));
  const [size, first] = level ? [level, -zero] : [tight, Math.floor(low / tight)];
  const values = other.map((_, i) => Number(((first + i) * size).toPrecision(14)));
  return between(formatTicks(values).map((label, i) => ({ value: values[i], label })));
}

/** The axes of a panel's figures, with at most `most` steps. `shared` is the range of all a chart's panels. */
export function valueScales(
  panel: SeriesPanel,
  most: number,
  shared?: Range,
): { left: ValueScale; right?: ValueScale } {
  const found = extentOf([valueRange(panel), shared ?? []]);
  const [min, max] = [panel.range?.min ?? found[0], panel.range?.max ?? found[1]];
  const own = min < max ? panel.range : undefined;
  const round = between(roundTicks(own ? [min, max] : found, Math.min(7, most)));
  const ends: Range = [own?.min ?? round.ends[0], own?.max ?? round.ends[1]];
  const left = { ends, ticks: round.ticks.filter(({ value }) => value >= ends[0] && value <= ends[1]) };
  if (!hasSecondAxis(panel)) return { left };

  const opposite = panel.series.filter((series) => isOnRight(series, panel));
  const range = extentOf(
    opposite.flatMap(({ values, mark }) => [values, mark === 'bar' || mark === 'area' ? [0] : []]),
  );
  return { left, right: own ? between(roundTicks(range, Math.min(7, most))) : matched(range, left.ticks) };
}
