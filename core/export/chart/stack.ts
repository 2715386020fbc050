import type { Band, Figure, Series, SeriesPanel } from '../../blocks/blocks';
import { colourOf, type Theme } from '../palette';
import type { Range } from './plan';
import { extentOf, isFigure, isPeriods } from './ticks';

export const bandOpacity = 0.17;

export const bandColour = (band: Band, theme: Theme): string => colourOf(band.colour ?? 0, theme);

/** A second axis needs a first to stand opposite. */
export const hasSecondAxis = ({ series }: SeriesPanel): boolean =>
  series.some(({ axis }) => axis) && series.some(({ axis }) => !axis);

export const isOnRight = (series: Series, panel: SeriesPanel): boolean =>
  series.axis === 'right' && hasSecondAxis(panel);

const isFilled = (series: Series): boolean => series.mark === 'bar' || series.mark === 'area';

interface Layer {
  lower: Figure[];
  upper: Figure[];
}

/** What each bar or area covers above zero and below it. In a stack, gains pile up and losses pile down. */
export function layersOf(panel: SeriesPanel): Map<Series, [Layer, Layer]> {
  const zeros = panel.x.map(() => 0);
  let [above, below] = [zeros, zeros];
  const layers = new Map<Series, [Layer, Layer]>();
  for (const series of panel.series.filter((one) => isFilled(one) && !isOnRight(one, panel))) {
    const top = above.map((base, i) => base + Math.max(0, series.values[i] || 0));
    const bottom = below.map((base, i) => base + Math.min(0, series.values[i] || 0));
    const present = (values: number[]): Figure[] =>
      values.map((value, i) => (isFigure(series.values[i]) ? value : null));
    layers.set(series, [
      { lower: above, upper: present(top) },
      { lower: present(bottom), upper: below },
    ]);
    if (panel.stacked) [above, below] = [top, bottom];
  }
  return layers;
}

/** Bars of named categories lie on their side, where long names can be read. */
export function isSideways(panel: SeriesPanel): boolean {
  const { x, series } = panel;
  if (typeof x[0] !== 'string' || isPeriods(x) || x.length > 60 || hasSecondAxis(panel) || panel.range) return false;
  if (panel.markers?.length || panel.levels?.length || panel.notes?.length) return false;
  const crowded = x.length * Math.max(...x.map((name) => String(name).length)) > 36;
  return crowded && !panel.bands?.length && series.every((one) => one.mark === 'bar');
}

/** The figures that the panel's axis must take in. */
export function valueRange(panel: SeriesPanel): Range {
  return extentOf([
    ...panel.series.flatMap((series) => (isOnRight(series, panel) ? [] : [series.values])),
    ...[...(panel.bands ?? []), ...[...layersOf(panel).values()].flat()].flatMap((band) => [band.lower, band.upper]),
    (panel.levels ?? []).map((level) => level.y),
    panel.zeroLine ? [0] : [],
  ]);
}
