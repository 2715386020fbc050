import { BoxAndWiskers, BoxPlotController, Violin, ViolinController } from '@sgratzl/chartjs-chart-boxplot';
import {
  BarController,
  BarElement,
  BasicPlatform,
  CategoryScale,
  Chart,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  type ChartConfiguration,
  type ChartItem,
  type Plugin,
} from 'chart.js';
import { RecentlyUsed } from '../../common/recently-used';
import type { Panel } from '../../blocks/blocks';
import { localFigures, localPeriods, type Locale } from '../../blocks/locale';
import { formOf } from './chart-forms';
import { fontOf } from './paint';
import type { Look, Plan, Spot, Tag } from './plan';

Chart.register(BarController, BarElement, CategoryScale, LinearScale, LineController, LineElement, PointElement);
Chart.register(BoxAndWiskers, BoxPlotController, Violin, ViolinController);

/** Under a dragged slider the axes mostly stay, and laying them out again is most of an update's time. */
function moveLines(chart: Chart): void {
  for (const { controller } of chart.getSortedVisibleDatasetMetas()) {
    controller.buildOrUpdateElements(false);
    controller.update('none');
  }
  chart.draw();
}

/** Draws a panel on a canvas, the screen's or an export's, and draws the next in its place. */
export class PanelChart {
  private chart?: Chart;
  private plan?: Plan;
  private foundSpots?: Spot[];
  private locale?: Locale;
  private shape = '';
  private layout = '';
  private widths = new RecentlyUsed<string, number>(200);

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly tag: Tag = () => {},
  ) {}

  draw(panel: Panel, look: Look, pixelRatio = 1): void {
    const { context } = this;
    const measure = (text: string): number => {
      const key = `${look.fontSize} ${look.fontFamily} ${text}`;
      let width = this.widths.get(key);
      if (width === undefined) {
        context.font = fontOf(look);
        width = this.widths.set(key, context.measureText(text).width);
      }
      return width;
    };
    const plan = formOf(panel).plan(panel, { ...look, measure });
    const config = plan.config as ChartConfiguration;
    const options = { ...config.options, devicePixelRatio: pixelRatio };
    const shape = [
      config.type,
      options.indexAxis,
      look.width,
      look.height,
      pixelRatio,
      ...config.data.datasets.map((one) => one.type),
    ].join();
    const { labels = [], datasets } = config.data;
    const layout = JSON.stringify([options, labels, datasets.map((one) => ({ ...one, data: one.data.length }))]);
    const isLaidOut = layout === this.layout && datasets.every(({ type }) => type === 'line');
    [this.plan, this.foundSpots, this.layout, this.locale] = [plan, undefined, layout, look.locale];

    if (this.chart && shape === this.shape) {
      // Chart.js keeps a data set's elements only as long as it is the same object.
      this.chart.data.datasets.forEach((dataset, i) => Object.assign(dataset, datasets[i]));
      if (isLaidOut) return moveLines(this.chart);
      this.chart.data.labels = labels;
      this.chart.options = options;
      this.chart.update();
      return;
    }
    this.chart?.destroy();
    this.shape = shape;
    Object.assign(context.canvas, { width: look.width, height: look.height });
    const still = { ...config, options, platform: BasicPlatform, plugins: [this.painter()] };
    this.chart = new Chart(context.canvas as ChartItem, still);
  }

  /** The next drawing measures its text anew, as it must once a font has arrived. */
  forgetLayout(): void {
    this.layout = '';
    this.widths = new RecentlyUsed(200);
  }

  spots(): Spot[] {
    const { chart, plan, locale } = this;
    this.foundSpots ??=
      chart &&
      plan?.spots(chart).map(({ title, entries, ...spot }) => ({
        ...spot,
        title: localPeriods(title, locale),
        entries: entries.map((entry) => ({ ...entry, text: localFigures(entry.text, locale) })),
      }));
    return this.foundSpots ?? [];
  }

  destroy(): void {
    this.chart?.destroy();
    this.chart = undefined;
  }

  private painter(): Plugin {
    const paint = (chart: Chart, layer: 'under' | 'over'): void => {
      chart.ctx.save();
      this.plan?.[layer]?.(chart, this.tag);
      this.tag(undefined);
      chart.ctx.restore();
    };
    return {
      id: 'plan',
      beforeDatasetsDraw: (chart) => paint(chart, 'under'),
      beforeDatasetDraw: (chart, { index }) => this.tag(chart.data.datasets[index].label),
      afterDatasetDraw: () => this.tag(undefined),
      afterDatasetsDraw: (chart) => paint(chart, 'over'),
    };
  }
}
