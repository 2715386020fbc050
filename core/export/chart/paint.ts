import type { Chart } from 'chart.js';
import type { Figure } from '../../blocks/blocks';
import type { Annotation } from './annotation';
import type { Look } from './plan';
import { isFigure } from './ticks';

type Context = CanvasRenderingContext2D;

export const fontOf = (look: Pick<Look, 'fontSize' | 'fontFamily'>, bold = false): string =>
  `${bold ? 600 : 400} ${look.fontSize}px ${look.fontFamily}`;

interface Pen {
  colour: string;
  width?: number;
  dashed?: boolean;
}

export function rule(context: Context, from: [number, number], to: [number, number], pen: Pen): void {
  context.beginPath();
  context.moveTo(...from);
  context.lineTo(...to);
  context.strokeStyle = pen.colour;
  context.lineWidth = pen.width ?? 1;
  context.setLineDash(pen.dashed ? [4, 3] : []);
  context.stroke();
}

interface Lettering {
  colour: string;
  align?: CanvasTextAlign;
  bold?: boolean;
}

/** One line of text, centred on the height `y`. */
export function letter(context: Context, text: string, x: number, y: number, look: Look, style: Lettering): void {
  context.font = fontOf(look, style.bold);
  context.fillStyle = style.colour;
  context.textAlign = style.align ?? 'left';
  context.textBaseline = 'middle';
  context.fillText(text, x, y);
}

/** Fills between two paths, with a gap wherever either is missing. */
export function ribbon(chart: Chart, x: number[], lower: Figure[], upper: Figure[], colour: string, axis = 'y'): void {
  const { ctx: context, scales, chartArea: area } = chart;
  const height = (value: number): number =>
    Math.max(area.top, Math.min(area.bottom, scales[axis].getPixelForValue(value)));
  context.fillStyle = colour;
  context.beginPath();
  let run: { across: number; low: number; high: number }[] = [];
  const close = (): void => {
    // One period alone would have no width.
    if (run.length === 1) run = [-3, 3].map((shift) => ({ ...run[0], across: run[0].across + shift }));
    run.forEach(({ across, high }, i) => (i === 0 ? context.moveTo(across, high) : context.lineTo(across, high)));
    for (const { across, low } of run.reverse()) context.lineTo(across, low);
    if (run.length > 0) context.closePath();
    run = [];
  };
  x.forEach((place, i) => {
    const [low, high] = [lower[i], upper[i]];
    if (!isFigure(low) || !isFigure(high)) return close();
    run.push({
      across: scales.x.getPixelForValue(place),
      low: height(low),
      high: height(high),
    });
  });
  close();
  context.fill();
}

export function zeroLine(chart: Chart, look: Look, valueAxis: 'x' | 'y'): void {
  const scale = chart.scales[valueAxis];
  if (scale.min > 0 || scale.max < 0) return;
  const { left, right, top, bottom } = chart.chartArea;
  const at = Math.round(scale.getPixelForValue(0)) + 0.5;
  const pen = { colour: look.theme.muted };
  if (valueAxis === 'y') rule(chart.ctx, [left, at], [right, at], pen);
  else rule(chart.ctx, [at, top], [at, bottom], pen);
}

export function annotate(context: Context, annotation: Annotation, look: Look): void {
  context.fillStyle = annotation.colour;
  if (annotation.kind === 'rule') return rule(context, annotation.from, annotation.to, annotation);
  if (annotation.kind === 'dot') {
    context.beginPath();
    context.arc(...annotation.at, look.fontSize / 3.2, 0, 2 * Math.PI);
    return context.fill();
  }
  const { left, right, top, bottom } = annotation.box;
  if (annotation.kind === 'shade') context.fillRect(left, top, right - left, bottom - top);
  else letter(context, annotation.text, left, (top + bottom) / 2, look, annotation);
}
