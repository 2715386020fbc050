import type { ChartBlock, Panel } from '../../blocks/blocks';
import { guessEms, wrap } from '../wrap';
import { namesAtEnds } from './legend';
import type { Range } from './plan';
import { isSideways, valueRange } from './stack';
import { extentOf, isPeriods } from './ticks';

/** How a chart's panels are set out in a given width. */
export interface Grid {
  columns: number;
  gap: number;
  panelWidth: number;
  /** Without the panel's title. */
  panelHeight: number;
  range?: Range;
  namesAtEnds: boolean;
}

/** In units of the font's size. A panel of rows is as tall as they need; any other as `usual`. */
function heightOf(panel: Panel, usual: number): number {
  const ofRows = (count: number, each: number, axis = 2.6): number => Math.max(7, Math.min(60, count * each + axis));
  if (panel.form === 'heat')
    return ofRows(panel.y.length, panel.y.length > 20 ? 1.35 : 2.4, isPeriods(panel.x) ? 2.6 : 8);
  if (panel.form === 'intervals') return ofRows(panel.rows.length, 2.4);
  if (panel.form === 'waterfall') return ofRows(panel.steps.length + 1, 2.6);
  if (panel.form === 'series' && isSideways(panel))
    return ofRows(panel.x.length, panel.stacked ? 2.4 : Math.max(2.4, 1.1 * panel.series.length));
  return usual;
}

export function gridOf(chart: ChartBlock, width: number, fontSize: number): Grid {
  const count = Math.max(1, chart.panels.length);
  const gap = 2 * fontSize;
  const wanted = chart.columns ?? (count > 4 && width > 100 * fontSize ? 3 : 2);
  const columns = Math.max(1, Math.min(wanted, count, Math.floor((width + gap) / (17 * fontSize + gap))));
  const panelWidth = Math.floor((width - gap * (columns - 1)) / columns);
  const factor = { small: 0.8, medium: 1, large: 1.4 }[chart.size ?? 'medium'];
  const usual = factor * Math.max(15.5, Math.min(columns === 1 ? 27 : 22, (0.48 * panelWidth) / fontSize));
  const tallest = chart.panels.reduce((most, panel) => Math.max(most, heightOf(panel, usual)), 7);
  return {
    columns,
    gap,
    panelWidth,
    panelHeight: Math.round(tallest * fontSize),
    range: chart.sharedAxis ? extentOf(chart.panels.map(valueRange)) : undefined,
    namesAtEnds: namesAtEnds(chart, panelWidth / (0.58 * fontSize)),
  };
}

/** About how much of a chart's height on the screen goes to its panels' titles and to the gaps between its rows. */
export function captionsHeight({ panels }: ChartBlock, { columns, panelWidth }: Grid, fontSize: number): number {
  const lines = panels.map(({ title, unit }) =>
    title || unit ? wrap([title, unit].join(' '), panelWidth / (1.13 * fontSize), guessEms).length : 0,
  );
  let height = 0;
  for (let first = 0; first < panels.length; first += columns)
    height += (1.4 + 1.7 * Math.max(...lines.slice(first, first + columns))) * fontSize;
  return height;
}
