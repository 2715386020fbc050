import type { Chart } from 'chart.js';
import { counted } from '../../../common/words';
import type { HeatPanel } from '../../../blocks/blocks';
import { formatBrief, formatNumber } from '../../../blocks/format';
import { mix } from '../../palette';
import { chartOptions, placeAxis, rowAxis } from '../axes';
import { letter } from '../paint';
import { heightOfRows, type Box, type ChartForm, type MeasuredLook, type Plan, type Range } from '../plan';
import { extentOf, isFigure, isPeriods } from '../ticks';

function scaleRange(panel: HeatPanel, look: MeasuredLook): Range {
  const [low, high] = extentOf([...panel.values, look.range ?? []]);
  if (low > high) return [0, 1];
  const largest = Math.max(-low, high) || 1;
  return panel.scale === 'diverging' ? [-largest, largest] : [low, high];
}

function heatPlan(panel: HeatPanel, look: MeasuredLook): Plan {
  const { theme, fontSize } = look;
  const [low, high] = scaleRange(panel, look);
  const largest = Math.max(Math.abs(low), Math.abs(high));
  const strength = (value: number): number =>
    panel.scale === 'diverging' ? Math.abs(value) / high : high > low ? 0.1 + (0.9 * (value - low)) / (high - low) : 1;
  const colourAt = (value: number): string => {
    if (panel.scale === 'presence') return theme.positive;
    return mix(
      theme.shade,
      panel.scale === 'diverging' && value < 0 ? theme.negative : theme.positive,
      strength(value),
    );
  };

  const keyValues = panel.scale === 'presence' ? [] : [high, (low + high) / 2, low];
  const keyLabels = keyValues.map((value) => formatBrief(value, largest, look));
  const right = keyLabels.length > 0 ? Math.max(...keyLabels.map(look.measure)) + 2.6 * fontSize : fontSize;
  const rows = rowAxis(panel.y, look);

  function cellsOf(chart: Chart): (Box & { value: number; row: number; column: number })[] {
    const { left, top, width, height } = chart.chartArea;
    const [across, down] = [width / panel.x.length, height / panel.y.length];
    const cells = [];
    for (const [row, values] of panel.values.entries()) {
      for (let column = 0; column < values.length; column++) {
        const value = values[column];
        if (!isFigure(value)) continue;
        const [x, y] = [left + column * across, top + row * down];
        cells.push({ value, row, column, left: x, top: y, right: x + across, bottom: y + down });
      }
    }
    return cells;
  }

  function paintKey(chart: Chart): void {
    const { right: edge, top, height } = chart.chartArea;
    const [steps, length] = [21, Math.min(height, 11 * fontSize)];
    for (let step = 0; step < steps; step++) {
      chart.ctx.fillStyle = colourAt(high - ((high - low) * step) / (steps - 1));
      chart.ctx.fillRect(edge + fontSize, top + (length * step) / steps, 0.8 * fontSize, length / steps + 0.5);
    }
    keyLabels.forEach((label, i) => {
      if (i === 1 && length < 4 * fontSize) return;
      const y = top + fontSize / 2 + ((length - fontSize) * i) / 2;
      letter(chart.ctx, label, edge + 2.2 * fontSize, y, look, { colour: theme.muted });
    });
  }

  return {
    config: {
      type: 'line',
      data: { datasets: [] },
      options: chartOptions({ x: placeAxis(panel.x, look, rows.left - right, true), y: rows.scale }, { top: 2, right }),
    },
    over(chart) {
      const { ctx: context, chartArea: area } = chart;
      const [across, down] = [area.width / panel.x.length, area.height / panel.y.length];
      const gap = Math.min(across, down) >= 6 ? 1 : 0;
      context.fillStyle = mix(theme.surface, theme.shade, 0.5);
      for (let row = 0; row < panel.y.length; row++) {
        if (gap) context.fillRect(area.left, area.top + row * down, area.width, down - gap);
      }
      if (!gap) context.fillRect(area.left, area.top, area.width, area.height);
      const written = keyLabels.length > 0 && down > 1.3 * fontSize && across > look.measure(`−${keyLabels[0]}`) + 6;
      for (const { value, left, top } of cellsOf(chart)) {
        context.fillStyle = colourAt(value);
        context.fillRect(left, top, Math.max(1.2, across - gap), Math.max(1.2, down - gap));
        const colour = strength(value) > 0.7 ? theme.surface : theme.ink;
        if (written)
          letter(context, formatBrief(value, largest, look), left + across / 2, top + down / 2, look, {
            colour,
            align: 'center',
          });
      }
      if (keyLabels.length > 0) paintKey(chart);
    },
    spots: (chart) =>
      cellsOf(chart).map(({ value, row, column, ...box }) => {
        const [x, y] = [panel.x[column], panel.y[row]];
        const text = panel.scale === 'presence' ? '' : formatNumber(value);
        return { ...box, title: y, entries: [{ label: x, text, colour: colourAt(value), pick: { x, y, label: y } }] };
      }),
  };
}

export const heat: ChartForm<HeatPanel> = {
  plan: heatPlan,
  range: ({ values }) => extentOf(values),
  describe: ({ x, y }) => `A heat map of ${counted(y.length, 'row')} and ${counted(x.length, 'column')}`,
  data: ({ x, y, values }) => ({ columns: ['', ...x], rows: y.map((label, i) => [label, ...values[i]]) }),
  height: ({ x, y }) => heightOfRows(y.length, y.length > 20 ? 1.35 : 2.4, isPeriods(x) ? 2.6 : 8),
};
