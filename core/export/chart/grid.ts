import type { ChartBlock } from '../../blocks/blocks';
import type { Locale } from '../../blocks/locale';
import { guessEms, wrap } from '../wrap';
import { formOf } from './chart-forms';
import { namesAtEnds } from './legend';
import type { Range } from './plan';
import { extentOf } from './ticks';

/** How a chart's panels are set out in a given width. */
export interface Grid {
  columns: number;
  gap: number;
  panelWidth: number;
  /** Without the panel's title. */
  panelHeight: number;
  range?: Range;
  namesAtEnds: boolean;
  locale?: Locale;
}

export function gridOf(chart: ChartBlock, width: number, fontSize: number): Grid {
  const count = Math.max(1, chart.panels.length);
  const gap = 2 * fontSize;
  const wanted = chart.columns ?? (count > 4 && width > 100 * fontSize ? 3 : 2);
  const columns = Math.max(1, Math.min(wanted, count, Math.floor((width + gap) / (17 * fontSize + gap))));
  const panelWidth = Math.floor((width - gap * (columns - 1)) / columns);
  const factor = { small: 0.8, medium: 1, large: 1.4 }[chart.size ?? 'medium'];
  const usual = factor * Math.max(15.5, Math.min(columns === 1 ? 27 : 22, (0.48 * panelWidth) / fontSize));
  const tallest = chart.panels.reduce((most, panel) => Math.max(most, formOf(panel).height?.(panel) ?? usual), 7);
  return {
    columns,
    gap,
    panelWidth,
    panelHeight: Math.round(tallest * fontSize),
    range: chart.sharedAxis ? extentOf(chart.panels.map((panel) => formOf(panel).range(panel))) : undefined,
    locale: chart.locale,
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
