import type { Chart } from 'chart.js';
import type { Colour, Series, SeriesPanel } from '../../blocks/blocks';
import { formatBrief, formatNumber } from '../../blocks/format';
import { asText, colourOf } from '../palette';
import { letter } from './paint';
import type { MeasuredLook, Range, Tag } from './plan';
import { hasSecondAxis } from './stack';
import { extentOf, isFigure, isPeriods } from './ticks';

interface EndLabel {
  series: string;
  text: string;
  value: number;
  colour: string;
}

/** Moves places as little as possible so that they are `gap` apart and inside the range. Keeps their order. */
export function spread(wanted: number[], gap: number, [low, high]: Range): number[] {
  const order = wanted.map((_, i) => i).sort((a, b) => wanted[a] - wanted[b]);
  // Neighbours that would touch are pooled into a run, which is centred on what its members want.
  const runs: { sum: number; count: number }[] = [];
  const startOf = ({ sum, count }: { sum: number; count: number }): number =>
    Math.max(low, Math.min(high - (count - 1) * gap, sum / count - ((count - 1) * gap) / 2));
  for (const i of order) {
    let run = { sum: wanted[i], count: 1 };
    for (
      let before = runs.at(-1);
      before && startOf(before) + before.count * gap > startOf(run);
      before = runs.at(-1)
    ) {
      run = { sum: run.sum + before.sum, count: run.count + before.count };
      runs.pop();
    }
    runs.push(run);
  }
  const placed = runs.flatMap((run) => Array.from({ length: run.count }, (_, i) => startOf(run) + i * gap));
  const result = [...wanted];
  order.forEach((i, rank) => (result[i] = placed[rank]));
  return result;
}

const lineHeight = (look: MeasuredLook): number => 1.2 * look.fontSize;

/** The lines that reach the panel's right edge, if they are few. Of a bundle in one colour, none is told apart. */
export function lineEnds(panel: SeriesPanel, named = false): { series: Series; value: number; colour: Colour }[] {
  if (!isPeriods(panel.x) || hasSecondAxis(panel)) return [];
  const { min = -Infinity, max = Infinity } = panel.range ?? {};
  const ends = panel.series.flatMap((series, place) => {
    const value = series.values[panel.x.length - 1];
    const isLine = (series.mark ?? 'line') === 'line' || (series.mark === 'area' && !panel.stacked);
    return isLine && isFigure(value) && value >= min && value <= max
      ? [{ series, value, colour: series.colour ?? place }]
      : [];
  });
  const distinct = ends.filter(({ colour }) => named || ends.filter((other) => other.colour === colour).length <= 2);
  return distinct.length > 8 ? [] : distinct;
}

/** The last figure of each line, where there is room for all. */
export function endLabels(panel: SeriesPanel, look: MeasuredLook): EndLabel[] {
  const ends = lineEnds(panel, look.namesAtEnds);
  if (ends.length * lineHeight(look) > look.height - 3 * look.fontSize) return [];
  const [low, high] = extentOf(ends.map((end) => end.series.values));
  // An effect that has died away is zero, and not its last digits.
  const peak = Math.max(...ends.flatMap(({ series }) => series.values.map((value) => Math.abs(value ?? 0))));
  const largest = Math.max(peak / 100, ...ends.map((end) => Math.abs(end.value)));
  return ends.map(({ series, value, colour }) => ({
    series: series.label,
    text:
      (panel.decimals === undefined
        ? formatBrief(value, largest, { spread: high - low, locale: look.locale })
        : formatNumber(value, { decimals: panel.decimals, locale: look.locale })) +
      (look.namesAtEnds ? `  ${series.label}` : ''),
    value,
    colour: asText(colourOf(colour, look.theme), look.theme),
  }));
}

/** In whole steps, so that the axis keeps still while a slider changes the figures. */
export function roomFor(labels: EndLabel[], look: MeasuredLook): number {
  if (labels.length === 0) return look.fontSize / 2;
  const widest = Math.max(3 * look.fontSize, ...labels.map((label) => 1.06 * look.measure(label.text)));
  return Math.ceil(widest / look.fontSize + 0.5) * look.fontSize;
}

export function paintEndLabels(chart: Chart, labels: EndLabel[], look: MeasuredLook, tag: Tag): void {
  const { right, top, bottom } = chart.chartArea;
  const wanted = labels.map((label) => chart.scales.y.getPixelForValue(label.value));
  spread(wanted, lineHeight(look), [top, bottom - look.fontSize / 4]).forEach((y, i) => {
    tag(labels[i].series);
    letter(chart.ctx, labels[i].text, right + look.fontSize / 2, y, look, { colour: labels[i].colour, bold: true });
  });
}
