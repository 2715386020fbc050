import type { Chart } from 'chart.js';
import type { Series, SeriesPanel } from '../../../blocks/blocks';
import { decimalsFor, formatNumber } from '../../../blocks/format';
import { colourOf, translucent } from '../../palette';
import { axisTitle, chartOptions, numberAxis, placeAxis, rowAxis, tickedAxis, valueAxis } from '../axes';
import { endLabels, paintEndLabels, roomFor } from '../end-labels';
import { annotationsOf, headroomOf, markersOf } from '../guides';
import { annotate, ribbon, zeroLine } from '../paint';
import { heightOfRows, someOf, type ChartForm, type MeasuredLook, type Plan, type Range, type Spot } from '../plan';
import { bandColour, bandOpacity, hasSecondAxis, isOnRight, isSideways, layersOf, valueRange } from '../stack';
import { isFigure } from '../ticks';
import { valueScales } from '../value-axes';

type Dataset = Plan['config']['data']['datasets'][number];

function datasetOf(series: Series, place: number, panel: SeriesPanel, places: number[], look: MeasuredLook): Dataset {
  const colour = colourOf(series.colour ?? place, look.theme);
  const { label, mark = 'line', values } = series;
  const sideways = isSideways(panel);
  const data = places.map((at, i) => {
    const value = isFigure(values[i]) ? values[i] : null;
    return sideways ? { x: value, y: at } : { x: at, y: value };
  });
  const yAxisID = isOnRight(series, panel) ? 'right' : 'y';
  const stack = panel.stacked && mark === 'bar' && yAxisID === 'y' ? 'bars' : `alone ${place}`;
  const unit = look.fontSize / 11;
  if (mark === 'bar') {
    // The bars of a histogram touch.
    const share = typeof panel.x[0] === 'number' && places.length > 15 ? 0.96 : 0.8;
    const sizes = { categoryPercentage: share, barPercentage: 1, maxBarThickness: 56 * unit };
    return { type: 'bar', label, data, stack, yAxisID, order: 2, backgroundColor: colour, inflateAmount: 0, ...sizes };
  }
  // A figure between two gaps has no line to lie on.
  const lone = values.map((value, i) => isFigure(value) && !isFigure(values[i - 1]) && !isFigure(values[i + 1]));
  const dot = (places.length > 200 ? 1.5 : 2.75) * unit;
  const thin = panel.series.length > 10 || places.length > 250;
  return {
    type: 'line',
    label,
    data,
    stack,
    yAxisID,
    order: series.colour === 'baseline' ? 1 : 0,
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: (thin ? 1.1 : 1.9) * unit,
    borderDash: series.dashed ? [5 * unit, 3.5 * unit] : [],
    borderJoinStyle: 'round',
    showLine: mark !== 'point',
    pointRadius: mark === 'point' ? dot : lone.includes(true) ? lone.map((is) => (is ? dot : 0)) : 0,
    pointBorderWidth: 0,
    clip: panel.range && yAxisID === 'y' ? { left: 9, right: 9, top: 1, bottom: 1 } : false,
    hidden: mark === 'area' && panel.stacked && yAxisID === 'y',
  };
}

function seriesSpots(chart: Chart, panel: SeriesPanel, places: number[], look: MeasuredLook): Spot[] {
  const { left, right, top, bottom } = chart.chartArea;
  const sideways = isSideways(panel);
  const along = sideways ? chart.scales.y : chart.scales.x;
  const pixels = places.map((place) => along.getPixelForValue(place));
  const order = pixels.map((_, i) => i).sort((a, b) => pixels[a] - pixels[b]);
  const layers = layersOf(panel);
  const decimals = decimalsFor([...panel.series.flatMap((one) => one.values), ...(panel.bands?.[0]?.upper ?? [])]);
  const show = (value: number): string => formatNumber(value, { decimals });
  const markers = markersOf(panel);

  return order.map((i, rank): Spot => {
    const x = panel.x[i];
    const from = rank === 0 ? (sideways ? top : left) : (pixels[order[rank - 1]] + pixels[i]) / 2;
    const to = rank === order.length - 1 ? (sideways ? bottom : right) : (pixels[order[rank + 1]] + pixels[i]) / 2;
    const figures = panel.series.flatMap((series, place) => {
      const value = series.values[i];
      if (!isFigure(value)) return [];
      const height = (one: number | null): number =>
        chart.scales[isOnRight(series, panel) ? 'right' : 'y'].getPixelForValue(one ?? 0);
      const layer = layers.get(series)?.[value < 0 ? 1 : 0];
      const reach: Range = layer ? [height(layer.upper[i]), height(layer.lower[i])] : [height(value), height(value)];
      const { label, key } = series;
      const colour = colourOf(series.colour ?? place, look.theme);
      return [{ label, text: show(value), colour, reach: sideways ? undefined : reach, pick: { key, label, x } }];
    });
    const ranges = (panel.bands ?? []).flatMap(({ label, lower: { [i]: low }, upper: { [i]: high } }) =>
      isFigure(low) && isFigure(high) ? [{ label, text: `${show(low)} to ${show(high)}` }] : [],
    );
    return {
      ...(sideways ? { left, right, top: from, bottom: to } : { left: from, right: to, top, bottom, guide: pixels[i] }),
      title: typeof x === 'number' ? `${panel.xLabel ?? ''} ${formatNumber(x)}`.trim() : x,
      entries: [
        ...figures,
        ...ranges,
        ...markers.flatMap(({ x: at, label }) => (label && at === x ? { label, text: '' } : [])),
      ],
    };
  });
}

function seriesPlan(panel: SeriesPanel, look: MeasuredLook): Plan {
  const numbers = typeof panel.x[0] === 'number' ? (panel.x as number[]) : undefined;
  const places = numbers ?? panel.x.map((_, i) => i);
  const sideways = isSideways(panel);
  const ends = endLabels(panel, look);
  const margin = roomFor(ends, look);
  const length = look.width - margin - (hasSecondAxis(panel) ? 8 : 3.5) * look.fontSize;
  const padding = { top: sideways ? look.fontSize / 2 : headroomOf(panel, look, length), right: margin };
  const inset = panel.series.some((series) => series.mark === 'bar' || series.mark === 'point');
  const stacked = Boolean(panel.stacked) && panel.series.some((series) => series.mark === 'bar');

  function paintAnnotations({ ctx, chartArea: area, scales }: Chart, shades: boolean): void {
    if (sideways) return;
    const x = (at: number): number => scales.x.getPixelForValue(at);
    const y = (value: number, onRight = false): number => scales[onRight ? 'right' : 'y'].getPixelForValue(value);
    for (const one of annotationsOf(panel, { area, x, y }, look))
      if ((one.kind === 'shade') === shades) annotate(ctx, one, look);
  }

  function scales() {
    if (sideways) {
      const rows = rowAxis(panel.x as string[], look);
      return {
        x: { ...valueAxis(valueRange(panel), look, 'across', rows.left), stacked },
        y: { ...rows.scale, stacked },
      };
    }
    const x = numbers ? numberAxis(numbers, look, length, inset) : placeAxis(panel.x as string[], look, length, inset);
    const { left, right } = valueScales(
      panel,
      (look.height - padding.top + look.fontSize / 2) / (2.7 * look.fontSize),
      look.range,
    );
    const title = axisTitle(panel.rightUnit, { ...look, width: look.height });
    return {
      x: { ...x, stacked, title: axisTitle(panel.xLabel, look) },
      y: { ...tickedAxis(left.ticks, look, left.ends), stacked },
      ...(right && {
        right: {
          ...tickedAxis(right.ticks, look),
          position: 'right' as const,
          grid: { display: false, drawTicks: false },
          title,
        },
      }),
    };
  }

  return {
    config: {
      type: sideways ? 'bar' : 'line',
      data: { datasets: panel.series.map((series, place) => datasetOf(series, place, panel, places, look)) },
      options: chartOptions(scales(), padding, sideways ? 'y' : 'x'),
    },
    under(chart, tag) {
      paintAnnotations(chart, true);
      for (const band of panel.bands ?? []) {
        tag(band.label);
        ribbon(chart, places, band.lower, band.upper, translucent(bandColour(band, look.theme), bandOpacity));
      }
      for (const [series, layers] of layersOf(panel)) {
        if (series.mark !== 'area') continue;
        const colour = colourOf(series.colour ?? panel.series.indexOf(series), look.theme);
        const fill = translucent(colour, panel.stacked ? 0.85 : 0.2);
        tag(series.label);
        if (panel.stacked) for (const { lower, upper } of layers) ribbon(chart, places, lower, upper, fill);
        else ribbon(chart, places, layers[0].lower, series.values, fill);
      }
      panel.series.forEach((one, place) => {
        if (one.mark !== 'area' || !isOnRight(one, panel)) return;
        tag(one.label);
        ribbon(
          chart,
          places,
          places.map(() => 0),
          one.values,
          translucent(colourOf(one.colour ?? place, look.theme), 0.2),
          'right',
        );
      });
      tag(undefined);
      if (panel.zeroLine) zeroLine(chart, look, sideways ? 'x' : 'y');
    },
    over(chart, tag) {
      paintAnnotations(chart, false);
      paintEndLabels(chart, ends, look, tag);
    },
    spots: (chart) => seriesSpots(chart, panel, places, look),
  };
}

function course(series: Series, { x }: SeriesPanel): string {
  const [first, last] = [series.values.findIndex(isFigure), series.values.findLastIndex(isFigure)];
  if (first < 0) return `${series.label} has no figures`;
  const at = (i: number): string => {
    const place = x[i];
    return `${formatNumber(series.values[i])} at ${typeof place === 'number' ? formatNumber(place) : place}`;
  };
  return first === last ? `${series.label} is ${at(first)}` : `${series.label} goes from ${at(first)} to ${at(last)}`;
}

export const series: ChartForm<SeriesPanel> = {
  plan: seriesPlan,
  range: valueRange,
  describe: (panel) => someOf(panel.series, (one) => course(one, panel)),
  data({ x, xLabel = '', series: own, bands = [] }) {
    const columns = [
      ...own,
      ...bands.flatMap(({ label, lower, upper }) => [
        { label: `${label}, lower`, values: lower },
        { label: `${label}, upper`, values: upper },
      ]),
    ];
    return {
      columns: [xLabel, ...columns.map((column) => column.label)],
      rows: x.map((one, i) => [one, ...columns.map((column) => column.values[i] ?? null)]),
    };
  },
  height: (panel) =>
    isSideways(panel)
      ? heightOfRows(panel.x.length, panel.stacked ? 2.4 : Math.max(2.4, 1.1 * panel.series.length))
      : undefined,
  parts: (panel) => panel.series,
  series: (panel) => panel,
};
