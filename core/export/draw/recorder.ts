import { color } from 'chart.js/helpers';
import type { Box } from '../chart/plan';
import { rounded, type Font, type Mark, type TextMark } from './drawing';
import { measureIn } from './fonts';

/** Chart.js' own colours come in any CSS notation. */
function hex(style: string): string {
  if (/^#([\da-f]{6}|[\da-f]{8})$/i.test(style)) return style;
  const { r, g, b, a } = color(style).rgb ?? { r: 0, g: 0, b: 0, a: 0 };
  return `#${[r, g, b, 255 * a].map((channel) => Math.round(channel).toString(16).padStart(2, '0')).join('')}`;
}

const baselines: Record<string, number> = { top: 0.9, middle: 0.35, bottom: -0.22 };

/**
 * As much of a canvas' context as our charts use, keeping what is drawn as marks. Skia's own SVG canvas turns text
 * into glyphs and loses characters on the way back.
 */
export class Recorder {
  readonly canvas = { width: 0, height: 0, getContext: (): Recorder => this };
  marks: Mark[] = [];
  series?: string;

  fillStyle = '#000000';
  strokeStyle = '#000000';
  lineWidth = 1;
  font = '10px Inter';
  textAlign: TextMark['align'] = 'left';
  textBaseline = 'alphabetic';
  private dashes: number[] = [];
  private origin = { x: 0, y: 0, angle: 0 };
  private readonly saved: object[] = [];
  private path = '';
  private lastRect?: Box;
  private clipped?: Box;

  save(): void {
    const { fillStyle, strokeStyle, lineWidth, font, textAlign, textBaseline, dashes, origin, clipped } = this;
    this.saved.push({ fillStyle, strokeStyle, lineWidth, font, textAlign, textBaseline, dashes, origin, clipped });
  }
  restore = () => void Object.assign(this, this.saved.pop());
  setLineDash = (dashes: number[]) => void (this.dashes = [...dashes]);
  translate = (x: number, y: number) => void (this.origin = { ...this.origin, ...this.locate(x, y) });
  rotate = (angle: number) => void (this.origin = { ...this.origin, angle: this.origin.angle + angle });
  resetTransform = () => void (this.origin = { x: 0, y: 0, angle: 0 });
  setTransform = this.resetTransform;
  clearRect = () => void (this.marks = []);
  /** Charts clip only to rectangles. */
  clip = () => void (this.clipped = this.lastRect);

  beginPath = () => void (this.path = '');
  closePath = () => void (this.path &&= `${this.path}Z`);
  moveTo = (x: number, y: number) => void (this.path += `M${this.point(x, y)}`);
  lineTo = (x: number, y: number) => void (this.path += `${this.path ? 'L' : 'M'}${this.point(x, y)}`);
  rect(x: number, y: number, width: number, height: number): void {
    this.path += this.outline(x, y, width, height);
    this.lastRect = { left: x, top: y, right: x + width, bottom: y + height };
  }

  /** Charts draw only whole circles. */
  arc(x: number, y: number, radius: number): void {
    const half = (to: number): string => `A${rounded(radius)} ${rounded(radius)} 0 1 1 ${this.point(to, y)}`;
    if (radius > 0) this.path += `M${this.point(x - radius, y)}${half(x + radius)}${half(x - radius)}`;
  }

  fill = () => this.add(this.path, 'fill');
  stroke = () => this.add(this.path, 'stroke');
  fillRect = (x: number, y: number, width: number, height: number) =>
    this.add(this.outline(x, y, width, height), 'fill');
  strokeRect = (x: number, y: number, width: number, height: number) =>
    this.add(this.outline(x, y, width, height), 'stroke');

  measureText = (text: string) => ({ width: measureIn(this.currentFont())(String(text)) });

  fillText(text: string, x: number, y: number): void {
    const font = this.currentFont();
    this.marks.push({
      kind: 'text',
      text: String(text),
      ...font,
      ...this.locate(x, y + font.size * (baselines[this.textBaseline] ?? 0)),
      colour: hex(this.fillStyle),
      align: this.textAlign,
      angle: rounded((this.origin.angle * 180) / Math.PI),
      series: this.series,
    });
  }

  private currentFont(): Font {
    return { size: Number(/([\d.]+)px/.exec(this.font)?.[1]), bold: this.font.startsWith('600 ') };
  }

  private locate(x: number, y: number): { x: number; y: number } {
    const [cos, sin] = [Math.cos(this.origin.angle), Math.sin(this.origin.angle)];
    return { x: rounded(this.origin.x + x * cos - y * sin), y: rounded(this.origin.y + x * sin + y * cos) };
  }

  private point(x: number, y: number): string {
    const located = this.locate(x, y);
    return `${located.x} ${located.y}`;
  }

  private outline(x: number, y: number, width: number, height: number): string {
    const [right, bottom] = [x + width, y + height];
    return `M${this.point(x, y)}L${this.point(right, y)}L${this.point(right, bottom)}L${this.point(x, bottom)}Z`;
  }

  private add(path: string, how: 'fill' | 'stroke'): void {
    // A canvas ignores a shape with an undefined corner, such as the bar of a missing figure.
    if (!path || /NaN|Infinity/.test(path)) return;
    const paint =
      how === 'fill'
        ? { fill: hex(this.fillStyle) }
        : { stroke: hex(this.strokeStyle), thickness: this.lineWidth, dashes: this.dashes };
    const { top = -Infinity, bottom = Infinity } = this.clipped ?? {};
    const isCut = [...path.matchAll(/[ML]\S+ ([-\d.e]+)/g)].some(
      ([, y]) => Number(y) < top - 1 || Number(y) > bottom + 1,
    );
    this.marks.push({ kind: 'path', path, ...paint, clip: isCut ? this.clipped : undefined, series: this.series });
  }
}
