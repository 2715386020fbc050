import type { Chart } from 'chart.js';
import type { IntervalPanel, WaterfallPanel } from '../../blocks/blocks';
import { decimalsFor, formatBrief, formatNumber } from '../../blocks/format';
import { colourOf } from '../palette';
import { chartOptions, rowAxis, valueAxis } from './axes';
import { letter, rule, zeroLine } from './paint';
import type { Box, MeasuredLook, Plan, Range } from './plan';
import { runningTotals, valueRange } from './stack';

/** The whole width of a row, its label included. */
function rowBox({ scales, chartArea }: Chart, row: number): Box {
  const [top, bottom] = [row - 0.5, row + 0.5].map((edge) => scales.y.getPixelForValue(edge));
  return { left: 0, right: chartArea.right, top, bottom };
}

export function intervalPlan(panel: IntervalPanel, look: MeasuredLook): Plan {
  const rows = rowAxis(
    panel.rows.map((row) => row.label),
    look,
  );
  const colours = panel.rows.map((row) => colourOf(row.colour ?? 0, look.theme));
  const unit = look.fontSize / 11;
  const dots = {
    data: panel.rows.map((row, y) => ({ x: row.estimate, y })),
    showLine: false,
    pointRadius: 4.25 * unit,
    pointBackgroundColor: colours,
    pointBorderColor: look.theme.surface,
    clip: false as const,
  };
  return {
    config: {
      type: 'line',
      data: { datasets: [dots] },
      options: chartOptions(
        { x: valueAxis(valueRange(panel), look, 'across', rows.left), y: rows.scale },
        { right: look.fontSize },
        'y',
      ),
    },
    under(chart) {
      zeroLine(chart, look, 'x');
      panel.rows.forEach(({ outer, inner }, row) => {
        const at = (value: number): [number, number] => [
          chart.scales.x.getPixelForValue(value),
          chart.scales.y.getPixelForValue(row),
        ];
        rule(chart.ctx, at(outer[0]), at(outer[1]), { colour: colours[row], width: 1.5 * unit });
        if (inner) rule(chart.ctx, at(inner[0]), at(inner[1]), { colour: colours[row], width: 4 * unit });
      });
    },
    spots: (chart) =>
      panel.rows.map(({ label, estimate, outer, inner }, row) => {
        const decimals = decimalsFor([estimate, ...outer]);
        const between = (range: Range): string => range.map((end) => formatNumber(end, { decimals })).join(' to ');
        const entries = [
          { label: 'Estimate', text: formatNumber(estimate, { decimals }), colour: colours[row], pick: { label } },
          ...(inner ? [{ label: 'Inner interval', text: between(inner) }] : []),
          { label: inner ? 'Outer interval' : 'Interval', text: between(outer) },
        ];
        return { ...rowBox(chart, row), title: label, entries };
      }),
  };
}

export function waterfallPlan(panel: WaterfallPanel, look: MeasuredLook): Plan {
  const { theme, fontSize } = look;
  const totals = runningTotals(panel.steps);
  const total = totals.at(-1) ?? 0;
  const bars = [
    ...panel.steps.map((step, i) => ({
      ...step,
      from: totals[i - 1] ?? 0,
      to: totals[i],
      colour: step.value < 0 ? theme.negative : theme.positive,
    })),
    { label: panel.totalLabel, key: undefined, value: total, from: 0, to: total, colour: theme.muted },
  ];
  const largest = Math.max(...bars.map((bar) => Math.abs(bar.value)));
  const figures = bars.map((bar) => formatBrief(bar.value, largest, { signed: true }));
  const right = 1.1 * Math.max(...figures.map(look.measure)) + fontSize;
  const rows = rowAxis(
    bars.map((bar) => bar.label),
    look,
  );
  const dataset = {
    data: bars.map((bar, y) => ({ x: [bar.from, bar.to], y })),
    backgroundColor: bars.map((bar) => bar.colour),
    categoryPercentage: 0.66,
    barPercentage: 1,
    maxBarThickness: 2.6 * fontSize,
  };
  return {
    config: {
      type: 'bar',
      data: { datasets: [dataset] },
      options: chartOptions(
        { x: valueAxis(valueRange(panel), look, 'across', rows.left - right), y: rows.scale },
        { right },
        'y',
      ),
    },
    under(chart) {
      const { x, y } = chart.scales;
      zeroLine(chart, look, 'x');
      totals.forEach((reached, row) => {
        const at = x.getPixelForValue(reached);
        rule(chart.ctx, [at, y.getPixelForValue(row)], [at, y.getPixelForValue(row + 1)], { colour: theme.axis });
      });
    },
    over(chart) {
      if (chart.chartArea.height / bars.length < fontSize) return;
      bars.forEach(({ from, to }, row) => {
        const x = chart.scales.x.getPixelForValue(Math.max(from, to)) + fontSize / 2;
        letter(chart.ctx, figures[row], x, chart.scales.y.getPixelForValue(row), look, {
          colour: theme.ink,
          bold: row === totals.length,
        });
      });
    },
    spots: (chart) =>
      bars.map(({ label, key, value, colour }, row) => ({
        ...rowBox(chart, row),
        title: label,
        entries: [
          { label: panel.unit ?? '', text: formatNumber(value, { signed: true }), colour, pick: { key, label } },
        ],
      })),
  };
}
