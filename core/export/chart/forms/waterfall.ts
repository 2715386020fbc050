import type { WaterfallPanel } from '../../../blocks/blocks';
import { formatBrief, formatNumber } from '../../../blocks/format';
import { chartOptions, rowAxis, rowBox, valueAxis } from '../axes';
import { letter, rule, zeroLine } from '../paint';
import { heightOfRows, someOf, type ChartForm, type MeasuredLook, type Plan } from '../plan';
import { extentOf } from '../ticks';

function runningTotals(steps: { value: number }[]): number[] {
  let total = 0;
  return steps.map(({ value }) => (total += value || 0));
}

function waterfallPlan(panel: WaterfallPanel, look: MeasuredLook): Plan {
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
  const figures = bars.map((bar) => formatBrief(bar.value, largest, { signed: true, locale: look.locale }));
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
        { x: valueAxis(waterfall.range(panel), look, 'across', rows.left - right), y: rows.scale },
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

export const waterfall: ChartForm<WaterfallPanel> = {
  plan: waterfallPlan,
  range: ({ steps }) => extentOf([[0], runningTotals(steps)]),
  describe: ({ steps }) => someOf(steps, ({ label, value }) => `${label} adds ${formatNumber(value)}`),
  data: ({ steps, totalLabel }) => ({
    columns: ['', 'Contribution'],
    rows: [...steps.map(({ label, value }) => [label, value]), [totalLabel, runningTotals(steps).at(-1) ?? 0]],
  }),
  height: ({ steps }) => heightOfRows(steps.length + 1, 2.6),
  parts: ({ steps }) => steps,
};
