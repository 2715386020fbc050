import type { Chart } from 'chart.js';
import type { SeriesPanel } from '../../blocks/blocks';
import { asText, colourOf, translucent } from '../palette';
import { shorten } from '../wrap';
import { letter, rule } from './paint';
import type { Box, MeasuredLook } from './plan';

/** Where a period, category or number lies across the panel, if it is on the axis. */
function pixelOf(chart: Chart, panel: SeriesPanel, x: string | number): number | undefined {
  const { x: scale } = chart.scales;
  const value = typeof panel.x[0] === 'number' ? Number(x) : panel.x.findIndex((one) => one === String(x));
  return value >= scale.min && value <= scale.max ? scale.getPixelForValue(value) : undefined;
}

function spansOf(chart: Chart, panel: SeriesPanel): { from: number; to: number; label?: string }[] {
  const { left, right } = chart.chartArea;
  const { x: scale } = chart.scales;
  const half = typeof panel.x[0] === 'number' ? 0 : (scale.getPixelForValue(1) - scale.getPixelForValue(0)) / 2;
  return (panel.spans ?? []).flatMap(({ from, to, label }) => {
    const [start, end] = [pixelOf(chart, panel, from), pixelOf(chart, panel, to)];
    if (start === undefined && end === undefined) return [];
    return [{ from: Math.max(left, (start ?? left) - half), to: Math.min(right, (end ?? right) + half), label }];
  });
}

export function paintSpans(chart: Chart, panel: SeriesPanel, look: MeasuredLook): void {
  const { top, height } = chart.chartArea;
  chart.ctx.fillStyle = translucent(look.theme.baseline, 0.11);
  for (const { from, to } of spansOf(chart, panel)) chart.ctx.fillRect(from, top, to - from, height);
}

/**
 * Markers and levels, with their labels and the spans'.
 * A label that would touch another moves down a line, and its marker starts there, so that it runs through none.
 */
export function paintGuides(chart: Chart, panel: SeriesPanel, look: MeasuredLook): void {
  const { ctx: context, chartArea: area } = chart;
  const { theme, fontSize } = look;
  const [line, gap] = [1.25 * fontSize, fontSize / 3];
  const taken: Box[] = [];
  const labels: { text: string; box: Box; colour: string; backed: boolean }[] = [];

  /** Gives the label's top, if it finds room. */
  function place(label: string, at: number, from: number, colour: string, backed = true): number | undefined {
    const text = shorten(label, Math.max(area.right - at, at - area.left) - 2 * gap, look.measure);
    const width = look.measure(text);
    const left = at + gap + width <= area.right ? at + gap : at - gap - width;
    for (let top = from; top + line <= area.bottom; top += line) {
      const box = { left, right: left + width, top, bottom: top + line };
      const touches = (other: Box): boolean =>
        other.left < box.right + gap && box.left < other.right + gap && Math.abs(other.top - top) < line - 0.5;
      if (taken.some(touches)) continue;
      taken.push(box);
      labels.push({ text, box, colour, backed });
      return top;
    }
    return undefined;
  }

  for (const { from, label } of spansOf(chart, panel)) if (label) place(label, from, area.top + 1, theme.muted, false);
  for (const { y, label } of panel.levels ?? []) {
    const at = chart.scales.y.getPixelForValue(y);
    rule(context, [area.left, at], [area.right, at], { colour: theme.muted, dashed: true });
    if (label) place(label, area.left, at - line - 1 < area.top ? at + 1 : at - line - 1, theme.muted);
  }
  const markers = (panel.markers ?? []).flatMap((marker) => {
    const at = pixelOf(chart, panel, marker.x);
    return at === undefined ? [] : { ...marker, at };
  });
  const firstOfMarkers = taken.length;
  for (const { at, label, dashed, colour: own } of markers.sort((a, b) => a.at - b.at)) {
    const colour = own === undefined ? theme.muted : colourOf(own, theme);
    const crossed = taken.slice(firstOfMarkers).filter(({ left, right }) => left <= at && at <= right);
    const clear = Math.max(area.top + 1, ...crossed.map(({ bottom }) => bottom));
    const top = label ? place(label, at, clear, asText(colour, theme)) : undefined;
    rule(context, [at, Math.min(top ?? area.top, area.top + area.height / 2)], [at, area.bottom], { colour, dashed });
  }
  for (const { text, box, colour, backed } of labels) {
    context.fillStyle = translucent(theme.surface, 0.75);
    if (backed) context.fillRect(box.left - 1, box.top, box.right - box.left + 2, line);
    letter(context, text, box.left, box.top + line / 2, look, { colour });
  }
}
