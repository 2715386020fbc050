import type { Chart } from 'chart.js';
import type { ScatterPanel } from '../../../blocks/blocks';
import { formatNumber } from '../../../blocks/format';
import { counted } from '../../../common/words';
import { colourOf } from '../../palette';
import { shorten } from '../../wrap';
import { axisTitle, chartOptions, valueAxis } from '../axes';
import { letter, rule, zeroLine } from '../paint';
import type { Box, ChartForm, MeasuredLook, Plan, Range } from '../plan';
import { extentOf } from '../ticks';

const mostLabelled = 60;

const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

const around = (x: number, y: number, reach: number): Box => ({
  left: x - reach,
  right: x + reach,
  top: y - reach,
  bottom: y + reach,
});

const pixelsOf = ({ x, y }: ScatterPanel, { scales }: Chart): [number, number][] =>
  x.map((value, i) => [scales.x.getPixelForValue(value), scales.y.getPixelForValue(y[i])]);

/** Each label takes the first place around its point that covers no point and no other label. */
function paintLabels(panel: ScatterPanel, chart: Chart, look: MeasuredLook): void {
  const { chartArea: area, ctx } = chart;
  const [points, gap] = [pixelsOf(panel, chart), 0.7 * look.fontSize];
  const taken = points.map(([x, y]) => around(x, y, gap / 2));
  panel.labels?.forEach((whole, i) => {
    const text = shorten(whole, look.width / 3, look.measure);
    const [[x, y], width] = [points[i], look.measure(text)];
    const boxes = [0, -1.5, 1.5].flatMap((down) =>
      [x + gap, x - gap - width].map((left) => ({
        left,
        right: left + width,
        top: y + (down - 0.8) * gap,
        bottom: y + (down + 0.8) * gap,
      })),
    );
    const isInside = (box: Box) =>
      box.left >= area.left && box.right <= area.right && box.top >= 0 && box.bottom <= area.bottom;
    const box = boxes.find((one) => isInside(one) && !taken.some((other) => overlap(one, other)));
    if (!box) return;
    taken.push(box);
    letter(ctx, text, box.left, (box.top + box.bottom) / 2, look, { colour: look.theme.muted });
  });
}

const rangeOf = (values: number[], { zeroLines }: ScatterPanel): Range => extentOf([values, zeroLines ? [0] : []]);

function plan(panel: ScatterPanel, look: MeasuredLook): Plan {
  const { x, y, labels, keys, line, xLabel, yLabel } = panel;
  const colours = x.map((_, i) => colourOf(panel.colours?.[i] ?? 0, look.theme));
  const radius = ((x.length > 200 ? 1.5 : x.length > mostLabelled ? 2.5 : 4) * look.fontSize) / 11;
  const points = {
    data: x.map((value, i) => ({ x: value, y: y[i] })),
    pointBackgroundColor: colours,
    pointRadius: radius,
  };
  const scales = {
    x: { ...valueAxis(rangeOf(x, panel), { ...look, range: undefined }, 'across'), title: axisTitle(xLabel, look) },
    y: { ...valueAxis(rangeOf(y, panel), look, 'up'), title: axisTitle(yLabel, { ...look, width: look.height }) },
  };
  return {
    config: {
      type: 'line',
      data: { datasets: [{ type: 'line', ...points, showLine: false, pointBorderWidth: 0, clip: false }] },
      options: chartOptions(scales, { top: look.fontSize, right: look.fontSize }),
    },
    under(chart) {
      if (panel.zeroLines) for (const axis of ['x', 'y'] as const) zeroLine(chart, look, axis);
      if (!line) return;
      // The line ends where it leaves the points' range.
      const within = (value: number, [low, high]: Range): number => Math.max(low, Math.min(high, value));
      const ends = extentOf([x]).map((end) =>
        line.slope ? (within(line.intercept + line.slope * end, extentOf([y])) - line.intercept) / line.slope : end,
      );
      const [from, to] = pixelsOf(
        { ...panel, x: ends, y: ends.map((end) => line.intercept + line.slope * end) },
        chart,
      );
      rule(chart.ctx, from, to, { colour: colourOf('ink', look.theme), width: 1.5 });
    },
    over: (chart) => x.length <= mostLabelled && paintLabels(panel, chart, look),
    spots: (chart) =>
      pixelsOf(panel, chart).map(([across, up], i) => ({
        ...around(across, up, radius + 4),
        title: labels?.[i] ?? '',
        entries: [
          { label: xLabel, text: formatNumber(x[i]), pick: { key: keys?.[i], label: labels?.[i], x: x[i] } },
          { label: yLabel, text: formatNumber(y[i]) },
        ],
      })),
  };
}

export const scatter: ChartForm<ScatterPanel> = {
  plan,
  range: (panel) => rangeOf(panel.y, panel),
  describe: ({ x, xLabel, yLabel }) => `${counted(x.length, 'point')}, with ${xLabel} across and ${yLabel} up`,
  data: ({ x, y, labels, xLabel, yLabel }) => ({
    columns: ['', xLabel, yLabel],
    rows: x.map((value, i) => [labels?.[i] ?? String(i + 1), value, y[i]]),
  }),
};
