import type { Panel, SeriesPanel } from '../../blocks/blocks';
import { distribution } from './forms/distribution';
import { heat } from './forms/heat';
import { intervals } from './forms/intervals';
import { scatter } from './forms/scatter';
import { series } from './forms/series';
import { waterfall } from './forms/waterfall';
import type { ChartForm } from './plan';

const chartForms: Record<Panel['form'], ChartForm> = {
  series,
  scatter,
  heat,
  box: distribution,
  violin: distribution,
  intervals,
  waterfall,
};

export const formOf = (panel: Panel): ChartForm => chartForms[panel.form];

export const seriesOf = (panel: Panel): SeriesPanel | undefined => formOf(panel).series?.(panel);
