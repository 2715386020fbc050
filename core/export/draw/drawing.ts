import type { Image } from '../../blocks/blocks';
import { fitted } from '../../blocks/image';
import type { Box, Spot } from '../chart/plan';

/** A picture as shapes and lines of text, from which SVG, PDF and bitmaps are all made. Lengths are in pixels. */
export interface Drawing {
  width: number;
  height: number;
  marks: Mark[];
  spots?: Spot[];
}

export type Mark = PathMark | TextMark | GroupMark | ImageMark;

/** Colours are `#rrggbb` or `#rrggbbaa`. `series` is the label of the series that a mark belongs to. */
export interface PathMark {
  kind: 'path';
  /** In SVG's notation. */
  path: string;
  fill?: string;
  stroke?: string;
  thickness?: number;
  dashes?: number[];
  /** What lies outside is not drawn. */
  clip?: Box;
  series?: string;
}

export interface Font {
  size: number;
  bold?: boolean;
  italic?: boolean;
  /** Digits of equal width. */
  tabular?: boolean;
}

export interface TextMark extends Font {
  kind: 'text';
  text: string;
  x: number;
  /** Of the baseline. */
  y: number;
  colour: string;
  align?: 'left' | 'center' | 'right';
  /** In degrees, clockwise about the anchor. */
  angle?: number;
  series?: string;
}

/** Only pages hold one: the other formats place an image by their own means. */
interface ImageMark {
  kind: 'image';
  image: Image;
  width: number;
  height: number;
}

export interface GroupMark {
  kind: 'group';
  x: number;
  y: number;
  scale: number;
  marks: Mark[];
}

export const rounded = (length: number): number => Math.round(length * 100) / 100;

export const placed = ({ marks }: Drawing, x: number, y: number, scale = 1): GroupMark => ({
  kind: 'group',
  x,
  y,
  scale,
  marks,
});

export const space = (height: number): Drawing => ({ width: 0, height, marks: [] });

export function imageDrawing(image: Image, width: number, height: number): Drawing {
  const size = fitted(image, width, height);
  return { ...size, marks: [{ kind: 'image', image, ...size }] };
}

/** One under another. */
export function stacked(drawings: Drawing[]): Drawing {
  const whole = space(0);
  for (const drawing of drawings) {
    whole.marks.push(placed(drawing, 0, whole.height));
    whole.height += drawing.height;
    whole.width = Math.max(whole.width, drawing.width);
  }
  return whole;
}

/** Stacked into as few drawings as keep within a height. */
export function inStacks(drawings: Drawing[], height: number): Drawing[] {
  const stacks: Drawing[][] = [];
  for (const drawing of drawings) {
    const last = stacks.at(-1);
    if (last && stacked([...last, drawing]).height <= height) last.push(drawing);
    else stacks.push([drawing]);
  }
  return stacks.map(stacked);
}

/** Made smaller where it must be to fit. */
export function within(drawing: Drawing, width: number, height = Infinity): Drawing {
  const scale = Math.min(1, width / drawing.width, height / drawing.height);
  return { width: drawing.width * scale, height: drawing.height * scale, marks: [placed(drawing, 0, 0, scale)] };
}

export function padded(drawing: Drawing, margin: number): Drawing {
  return {
    width: drawing.width + 2 * margin,
    height: drawing.height + 2 * margin,
    marks: [placed(drawing, margin, margin)],
  };
}

type Paint = Omit<PathMark, 'kind' | 'path'>;

export function box(x: number, y: number, width: number, height: number, paint: Paint, radius = 0): PathMark {
  const [across, down] = [width, height].map((side) => rounded(side - 2 * radius));
  const corner = (dx: number, dy: number): string =>
    radius ? `a${radius} ${radius} 0 0 1 ${dx * radius} ${dy * radius}` : '';
  const sides = `h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}`;
  return { kind: 'path', path: `M${rounded(x + radius)} ${rounded(y)}${sides}Z`, ...paint };
}

export const outlineOf = ({ left, top, right, bottom }: Box): string =>
  box(left, top, right - left, bottom - top, {}).path;

export function horizontal(from: number, to: number, y: number, paint: Paint): PathMark {
  return { kind: 'path', path: `M${rounded(from)} ${rounded(y)}H${rounded(to)}`, ...paint };
}

export function splitColour(colour: string): [hex: string, opacity: number] {
  return [colour.slice(0, 7), colour.length > 7 ? rounded(parseInt(colour.slice(7), 16) / 255) : 1];
}
