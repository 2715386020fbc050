import type { Figure, Series, SeriesPanel } from '../../blocks/blocks';
import type { Locale } from '../../blocks/locale';
import { lineEnds, spread } from '../chart/end-labels';
import { bandColour, bandOpacity, hasSecondAxis, isOnRight } from '../chart/stack';
import type { Box, Range } from '../chart/plan';
import { extentOf, isFigure } from '../chart/ticks';
import { paper } from '../draw/press';
import { colourOf } from '../palette';
import { hasBars } from './chart-years';

/** A column of the chart's workbook, and how PowerPoint draws it. */
export interface Column extends Pick<Series, 'label' | 'values' | 'dashed'> {
  mark: NonNullable<Series['mark']>;
  /** None for the unseen floor that a fan stands on. */
  colour?: string;
  opacity?: number;
  /** The last figure is written beside the line, this many pixels below its end. */
  labelShift?: number;
  onRight?: boolean;
}

export interface NativeLook {
  width: number;
  height: number;
  fontSize: number;
  range?: Range;
  locale?: Locale;
  /** The length of a pixel, in EMUs. */
  unit?: number;
  /** Where it is not the theme's. */
  font?: string;
  /** The plot's place in the frame, where shapes must line up with it. */
  plot?: Box;
  /** The number of periods between ticks. */
  stride?: number;
}

/** The edges of the bands from the lowest up, if each band lies inside the next wider. */
function fanEdges({ bands = [] }: SeriesPanel): { label: string; values: Figure[] }[] | undefined {
  const total = (values: Figure[]): number => values.reduce<number>((sum, value) => sum + (value ?? 0), 0);
  const widening = bands.toSorted((a, b) => total(a.upper) - total(a.lower) - total(b.upper) + total(b.lower));
  const edges = [
    ...widening.toReversed().map(({ label, lower }) => ({ label: `${label}, lower`, values: lower })),
    ...widening.map(({ label, upper }) => ({ label: `${label}, upper`, values: upper })),
  ];
  const above = (value: Figure, below: Figure): boolean =>
    value === null ? below === null : below !== null && value >= below;
  return edges.every(({ values }, k) => k === 0 || values.every((value, i) => above(value, edges[k - 1].values[i])))
    ? edges
    : undefined;
}

/** PowerPoint has one stack of areas to a chart, which piles up across zero, and only lines on a number line. */
export function canBeNative(panel: SeriesPanel): boolean {
  const areas = panel.series.filter((series) => series.mark === 'area');
  const bands = panel.bands ?? [];
  if (panel.series.length === 0 || panel.series.length > 100 || panel.x.length === 0) return false;
  if (typeof panel.x[0] === 'number')
    return (
      bands.length === 0 &&
      !panel.markers?.length &&
      !panel.spans?.length &&
      !panel.notes?.length &&
      !panel.levels?.length &&
      !hasSecondAxis(panel) &&
      panel.series.every(({ mark = 'line' }) => mark === 'line' || mark === 'point')
    );
  // Bars on two axes would hide each other.
  if (panel.series.some((series) => isOnRight(series, panel) && (series.mark === 'bar' || series.mark === 'area')))
    return false;
  const [low, high] = extentOf(areas.map((series) => series.values));
  if (panel.stacked && low < 0 && high > 0) return false;
  return (
    bands.length === 0 ||
    (areas.length === 0 && bands.every((band) => band.colour === bands[0].colour) && fanEdges(panel) !== undefined)
  );
}

/** PowerPoint does not move labels apart, so this gives how far each line's must be moved. */
function labelShifts(panel: SeriesPanel, [low, high]: Range, { plot, fontSize }: NativeLook): Map<Series, number> {
  if (!plot || hasBars(panel)) return new Map();
  const [height, gap] = [plot.bottom - plot.top, 1.15 * fontSize];
  const ends = lineEnds(panel)
    .filter(({ series }) => series.mark !== 'area')
    .map(({ series, value }) => ({ series, y: (height * (high - value)) / (high - low) }));
  if (ends.length * gap > height) return new Map();
  const moved = spread(
    ends.map(({ y }) => y),
    gap,
    [0, height],
  );
  return new Map(ends.map(({ series, y }, i) => [series, Math.round(moved[i] - y)]));
}

export function columnsOf(panel: SeriesPanel, ends: Range, look: NativeLook): Column[] {
  const shifts = labelShifts(panel, ends, look);
  const edges = fanEdges(panel) ?? [];
  const fan = edges.map(({ label, values }, k): Column => {
    // Beyond the fan its floor stays level, or the areas would plunge to zero there.
    if (k === 0)
      return {
        label: 'Floor of the fan',
        values: values.map((value, i) => value ?? values.slice(0, i).findLast(isFigure) ?? values.find(isFigure) ?? 0),
        mark: 'area',
      };
    const depth = Math.min(k, edges.length - k);
    return {
      label: `Up to ${label}`,
      values: values.map((value, i) => (value === null ? 0 : value - (edges[k - 1].values[i] ?? 0))),
      mark: 'area',
      colour: bandColour((panel.bands ?? [])[0], paper),
      opacity: 1 - (1 - bandOpacity) ** depth,
    };
  });
  const series = panel.series.map(({ label, values, dashed, mark = 'line', colour }, place): Column => {
    const opacity = mark === 'area' && !panel.stacked ? 0.35 : 1;
    return {
      label,
      values,
      dashed,
      mark,
      opacity,
      colour: colourOf(colour ?? place, paper),
      onRight: isOnRight(panel.series[place], panel),
      labelShift: shifts.get(panel.series[place]),
    };
  });
  return [...series, ...fan];
}
