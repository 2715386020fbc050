import type { Band, ChartBlock, NetworkBlock, SeriesPanel } from '../../blocks/blocks';
import { wordIn, type Locale } from '../../blocks/locale';
import { colourOf, mix, type Theme } from '../palette';
import { seriesOf } from './chart-forms';
import { bandColour, bandOpacity, hasSecondAxis, isOnRight } from './stack';
import { isFigure, isPeriods } from './ticks';

export interface LegendEntry {
  label: string;
  colour: string;
  shape: 'line' | 'dashes' | 'dot' | 'patch';
  /** The series' own label, where the entry says more. */
  series?: string;
}

function entriesOf(panel: SeriesPanel, theme: Theme, locale?: Locale): LegendEntry[] {
  const series = panel.series.map(({ label, colour, dashed, mark = 'line' }, place): LegendEntry => {
    const shape = mark === 'line' ? (dashed ? 'dashes' : 'line') : mark === 'point' ? 'dot' : 'patch';
    const side = isOnRight(panel.series[place], panel) ? ` (${wordIn(locale, 'right axis')})` : '';
    return { label: label + side, series: label, shape, colour: colourOf(colour ?? place, theme) };
  });
  const bands = panel.bands ?? [];
  const spreadOf = (band: Band): number =>
    band.upper.reduce<number>((sum, high, i) => sum + (high ?? 0) - (band.lower[i] ?? 0), 0);
  const shades = bands.map((band): LegendEntry => {
    // In a fan, a band is seen through all the wider ones.
    const depth = bands.filter((other) => other.colour === band.colour && spreadOf(other) >= spreadOf(band)).length;
    return {
      label: band.label,
      shape: 'patch',
      colour: mix(bandColour(band, theme), theme.surface, (1 - bandOpacity) ** depth),
    };
  });
  return [...series, ...shades].filter((entry) => entry.label);
}

/** Each label once, in the order in which the panels bring them. */
export function chartEntries(chart: ChartBlock, theme: Theme): LegendEntry[] {
  const entries = new Map<string, LegendEntry>();
  for (const panel of chart.panels.flatMap((one) => seriesOf(one) ?? [])) {
    for (const entry of entriesOf(panel, theme, chart.locale))
      if (!entries.has(entry.label)) entries.set(entry.label, entry);
  }
  return [...entries.values()];
}

/** One wide panel of a few lines, all of which reach its right edge, names them there. */
export function namesAtEnds(chart: ChartBlock, widthInLetters: number): boolean {
  const panel = chart.panels.length === 1 && seriesOf(chart.panels[0]);
  if (chart.legend !== undefined || !panel || panel.range || hasSecondAxis(panel) || !isPeriods(panel.x)) return false;
  const fits = panel.series.every(
    ({ mark = 'line', label, values }) =>
      mark === 'line' && isFigure(values[panel.x.length - 1]) && label.length + 7 <= widthInLetters / 3.5,
  );
  return fits && panel.series.length > 1 && panel.series.length <= 6;
}

/** Empty where a legend would tell nothing: one series to a panel, or too many to tell apart. */
export function legendOf(chart: ChartBlock, theme: Theme, named: boolean): LegendEntry[] {
  if (chart.legend === false) return [];
  const entries = chartEntries(chart, theme);
  if (named) return entries.filter((entry) => entry.shape === 'patch');
  const looks = new Set(entries.map((entry) => entry.colour + entry.shape));
  return chart.legend || (looks.size > 1 && entries.length <= 24) ? entries : [];
}

/** The classes that some node belongs to. */
export function networkLegend(network: NetworkBlock, theme: Theme): LegendEntry[] {
  return network.classes
    .filter(({ id }) => network.nodes.some((node) => node.class === id))
    .map(({ label, colour }) => ({ label, colour: colourOf(colour, theme), shape: 'patch' }));
}
