import type { ChartBlock, Panel } from '../../blocks/blocks';
import { gridOf, type Grid } from '../chart/grid';
import { legendOf } from '../chart/legend';
import { PanelChart } from '../chart/panel-chart';
import { placed, space, stacked, type Drawing } from './drawing';
import { legendDrawing, linesOf } from './lettering';
import { paper } from './press';
import { Recorder } from './recorder';

export function panelDrawing(panel: Panel, grid: Grid, fontSize: number, withSpots = false): Drawing {
  const { panelWidth: width, panelHeight: height, range, namesAtEnds, locale } = grid;
  const recorder = new Recorder();
  const chart = new PanelChart(recorder as unknown as CanvasRenderingContext2D, (label) => (recorder.series = label));
  try {
    chart.draw(panel, { theme: paper, width, height, fontFamily: 'Inter', fontSize, range, namesAtEnds, locale });
    return { width, height, marks: recorder.marks, spots: withSpots ? chart.spots() : undefined };
  } finally {
    chart.destroy();
  }
}

function captionDrawing({ title, unit }: Panel, width: number, size: number): Drawing {
  if (!title && !unit) return space(0);
  const runs = [
    { text: title ? `${title}\u00a0` : '', bold: true },
    { text: title && unit ? ` ${unit}` : (unit ?? ''), colour: paper.muted, size },
  ];
  return stacked([...linesOf(runs, width, { size: 1.08 * size }), space(size / 4)]);
}

/** The legend, and then each row of panels, none taller than `tallest`. */
export function chartRows(chart: ChartBlock, width: number, size: number, tallest = Infinity): Drawing[] {
  const natural = gridOf(chart, width, size);
  const grid = { ...natural, panelHeight: Math.min(natural.panelHeight, tallest) };
  const rows = [legendDrawing(legendOf(chart, paper, grid.namesAtEnds), width, size)];
  for (let first = 0; first < chart.panels.length; first += grid.columns) {
    const panels = chart.panels.slice(first, first + grid.columns);
    const captions = panels.map((panel) => captionDrawing(panel, grid.panelWidth, size));
    const above = first > 0 ? size : 0;
    const top = above + Math.max(...captions.map((caption) => caption.height));
    const marks = panels.flatMap((panel, i) => {
      const x = i * (grid.panelWidth + grid.gap);
      return [placed(captions[i], x, above), placed(panelDrawing(panel, grid, size), x, top)];
    });
    rows.push({ width, height: top + grid.panelHeight, marks });
  }
  return rows;
}
