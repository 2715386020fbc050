import type { ChartBlock } from '../../../blocks/blocks';
import { describePanel } from '../../chart/describe';
import { gridOf } from '../../chart/grid';
import { legendOf, type LegendEntry } from '../../chart/legend';
import { panelDrawing } from '../../draw/chart';
import { measureIn } from '../../draw/fonts';
import { paper } from '../../draw/press';
import { chartGraphic, type Frame } from '../../office/drawingml';
import { editable, embedChart, imageOf, legendRuns } from '../../office/embed';
import { heightOf, sureShare, type Deck } from './deck';

/** Gives its height. */
export function addLegend(deck: Deck, entries: LegendEntry[], frame: Frame): number {
  const size = entries.length > 6 ? 15 : 17;
  const measure = measureIn({ size });
  // The lines are broken here, so that their number is known whatever the reader's font.
  const lines: LegendEntry[][] = [];
  let used = Infinity;
  for (const entry of entries) {
    const width = (1.4 * size + measure(entry.label)) / sureShare;
    if (used + width > frame.width) [lines[lines.length], used] = [[], 0];
    lines[lines.length - 1].push(entry);
    used += width + 2 * size;
  }
  const paragraphs = lines.map((line) => legendRuns(line).map((run) => ({ ...run, size })));
  const height = lines.length * 1.22 * size;
  deck.addText(paragraphs, { ...frame, height });
  return height && height + 10;
}

export async function addChart(deck: Deck, chart: ChartBlock, frame: Frame): Promise<void> {
  const count = chart.panels.length;
  const size = count > 2 ? 14.7 : 17.4;
  // A slide is wide, so three panels stand in one row.
  const grid = {
    ...gridOf({ ...chart, columns: count === 4 ? 2 : Math.min(3, count) }, frame.width, 14),
    namesAtEnds: false,
  };
  const top = frame.y + addLegend(deck, legendOf(chart, paper, false), frame);
  const rowHeight = (frame.y + frame.height - top) / Math.ceil(count / grid.columns);
  const width = grid.panelWidth;
  const captions = chart.panels.map(({ title, unit = '' }) => [
    { text: title ? `${title}  ` : '', bold: true, size: size + 1.4 },
    { text: unit, colour: paper.muted, size },
  ]);
  const captionHeight = Math.max(...captions.map((runs) => heightOf(runs, width, { size: size + 1.4 })));

  for (const [place, panel] of chart.panels.entries()) {
    const x = frame.x + (place % grid.columns) * (width + grid.gap);
    const y = top + Math.floor(place / grid.columns) * rowHeight;
    if (panel.title || panel.unit) deck.addText([captions[place]], { x, y, width, height: captionHeight });
    const height = Math.max(
      40,
      Math.floor(Math.min(rowHeight - captionHeight - 8, Math.max(2 * grid.panelHeight, 0.4 * width))),
    );
    const own = { x, y: y + captionHeight + 2, width, height };
    const native = editable(panel);
    if (native) {
      const look = { ...own, ...deck.lettering, fontSize: size, range: grid.range, locale: chart.locale };
      deck.addGraphic('Chart', chartGraphic(embedChart(deck.file, deck.part, native, look)), own, describePanel(panel));
    } else
      deck.addImage(
        await imageOf(panelDrawing(panel, { ...grid, panelHeight: height }, size)),
        own,
        describePanel(panel),
      );
  }
}
