import type { IntervalPanel } from '../../../blocks/blocks';
import { decimalsFor, formatNumber } from '../../../blocks/format';
import { colourOf } from '../../palette';
import { chartOptions, rowAxis, rowBox, valueAxis } from '../axes';
import { rule, zeroLine } from '../paint';
import { heightOfRows, someOf, type ChartForm, type MeasuredLook, type Plan, type Range } from '../plan';
import { extentOf } from '../ticks';

function intervalPlan(panel: IntervalPanel, look: MeasuredLook): Plan {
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
        { x: valueAxis(intervals.range(panel), look, 'across', rows.left), y: rows.scale },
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

export const intervals: ChartForm<IntervalPanel> = {
  plan: intervalPlan,
  range: ({ rows }) => extentOf([[0], ...rows.map((row) => [row.estimate, ...row.outer])]),
  describe: ({ rows }) =>
    someOf(
      rows,
      ({ label, estimate, outer }) =>
        `${label} is ${formatNumber(estimate)} (${formatNumber(outer[0])} to ${formatNumber(outer[1])})`,
    ),
  data({ rows }) {
    const inner = rows.some((row) => row.inner) ? ['Inner lower', 'Inner upper'] : [];
    return {
      columns: ['', 'Estimate', 'Lower', 'Upper', ...inner],
      rows: rows.map((row) => [row.label, row.estimate, ...row.outer, ...(row.inner ?? inner.map(() => null))]),
    };
  },
  height: ({ rows }) => heightOfRows(rows.length, 2.4),
};
