import type { ChartBlock, SeriesPanel } from '../../../blocks/blocks';
import { seriesOf } from '../../chart/chart-forms';
import { describePanel } from '../../chart/describe';
import { gridOf } from '../../chart/grid';
import { legendOf, type LegendEntry } from '../../chart/legend';
import type { Box, Range } from '../../chart/plan';
import { isPeriods } from '../../chart/ticks';
import { panelDrawing } from '../../draw/chart';
import { measureIn } from '../../draw/fonts';
import { paper } from '../../draw/lettering';
import { colourOf, rgb } from '../../palette';
import { heightOf, position, type Deck, type Frame } from './deck';
import { canBeNative } from './chart-columns';
import { fromRoundYear, hasBars } from './chart-years';
import { nativeChart } from './native-chart';

const signs = { line: '▬', dashes: '▪▪▪', dot: '●', patch: '■' };

/** One legend for all panels, as a line of text that can be edited. Gives its height. */
export function addLegend(deck: Deck, entries: LegendEntry[], frame: Frame): number {
  const runs = entries.flatMap(({ label, colour, shape }) => [
    { text: `${signs[shape]}\u00a0`, colour },
    { text: `${label}      ` },
  ]);
  return entries.length > 0 ? deck.addText(runs, frame, { size: 16 }) + 10 : 0;
}

/** Spans and markers are shapes behind the chart, lined up with its plot. */
function addGuides(deck: Deck, panel: SeriesPanel, frame: Frame, plot: Box, size: number): void {
  const inset = hasBars(panel) ? 0.5 : 0;
  const step = (plot.right - plot.left) / Math.max(1, panel.x.length - 1 + 2 * inset);
  const [y, height] = [frame.y + plot.top, plot.bottom - plot.top];
  const pixelOf = (place: number): number =>
    frame.x + Math.max(plot.left, Math.min(plot.right, plot.left + (place + inset) * step));
  const placeOf = (x: string | number): number => panel.x.findIndex((one) => one === String(x));
  const taken: { from: number; to: number; line: number }[] = [];
  /** Gives how far down it stands. */
  function label(text: string | undefined, at: number): number {
    if (!text) return 0;
    const width = measureIn({ size })(text) + 8;
    const x = at + width < frame.x + frame.width ? at + 4 : at - width;
    let line = 0;
    while (taken.some((other) => other.line === line && other.from < x + width && x < other.to)) line++;
    taken.push({ from: x, to: x + width, line });
    const drop = line * 1.3 * size;
    if (drop + 1.3 * size >= height) return 0;
    deck.addText([{ text }], { x, y: y + 2 + drop, width }, { size, colour: paper.muted });
    return drop;
  }
  for (const { from, to, label: text } of panel.spans ?? []) {
    if (placeOf(from) < 0 && placeOf(to) < 0) continue;
    const [x, end] = [pixelOf(placeOf(from) - 0.5), pixelOf(placeOf(to) < 0 ? Infinity : placeOf(to) + 0.5)];
    deck.slide.addShape('rect', { ...position({ x, y, width: end - x, height }), fill: { color: rgb(paper.shade) } });
    label(text, x);
  }
  const markers = (panel.markers ?? []).filter(({ x }) => placeOf(x) >= 0);
  for (const marker of markers.sort((a, b) => placeOf(a.x) - placeOf(b.x))) {
    const x = pixelOf(placeOf(marker.x));
    const drop = Math.min(label(marker.label, x), height / 2);
    const color = rgb(marker.colour === undefined ? paper.muted : colourOf(marker.colour, paper));
    deck.slide.addShape('line', {
      ...position({ x, y: y + drop, width: 0, height: height - drop }),
      line: { color, width: 1, dashType: marker.dashed ? 'dash' : 'solid' },
    });
  }
}

function addNativePanel(deck: Deck, given: SeriesPanel, frame: Frame, size: number, range?: Range): void {
  const { panel, stride } = fromRoundYear(given, frame.width / size - 8);
  const fixed = isPeriods(panel.x) || panel.markers?.length || panel.spans?.length;
  const bottom = frame.height - (panel.xLabel ? 3.8 : 2) * size;
  const plot = fixed ? { left: 4 * size, top: 0.7 * size, right: frame.width - 4 * size, bottom } : undefined;
  if (plot) addGuides(deck, panel, frame, plot, size - 1);
  deck.addChart(nativeChart(panel, { ...frame, fontSize: size, range, plot, stride }), frame, describePanel(given));
}

export async function addChart(deck: Deck, chart: ChartBlock, frame: Frame): Promise<void> {
  const size = chart.panels.length > 2 ? 14 : 16;
  const grid = { ...gridOf(chart, frame.width, size), namesAtEnds: false };
  const natives = chart.panels.map(seriesOf).map((panel) => (panel && canBeNative(panel) ? panel : undefined));
  const levels = natives.flatMap((panel) => panel?.levels ?? []);
  const levelEntries = [...new Set(levels.flatMap((level) => level.label ?? []))].map((label): LegendEntry => ({
    label,
    colour: paper.muted,
    shape: 'dashes',
  }));
  const top = frame.y + addLegend(deck, [...legendOf(chart, paper, false), ...levelEntries], frame);
  const rowHeight = (frame.y + frame.height - top) / Math.ceil(chart.panels.length / grid.columns);
  const width = grid.panelWidth;
  const captions = chart.panels.map(({ title, unit = '' }) => [
    { text: title ? `${title}  ` : '', bold: true },
    { text: unit, colour: paper.muted },
  ]);
  const captionHeight = Math.max(...captions.map((runs) => heightOf(runs, width, { size: size + 1 }))) + 4;

  for (const [place, panel] of chart.panels.entries()) {
    const x = frame.x + (place % grid.columns) * (width + grid.gap);
    const y = top + Math.floor(place / grid.columns) * rowHeight;
    deck.addText(captions[place], { x, y, width }, { size: size + 1 });
    const own = {
      x,
      y: y + captionHeight,
      width,
      height: Math.floor(
        Math.min(rowHeight - captionHeight - 8, 1.8 * grid.panelHeight, Math.max(grid.panelHeight, 1.1 * width)),
      ),
    };
    const native = natives[place];
    if (native) addNativePanel(deck, native, own, size, grid.range);
    else
      await deck.addPicture(
        panelDrawing(panel, { ...grid, panelHeight: own.height }, size),
        x,
        own.y,
        describePanel(panel),
      );
  }
}
