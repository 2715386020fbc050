import type { Block, TextRun } from '../../blocks/blocks';
import type { LegendEntry } from '../chart/legend';
import { shorten, wrap } from '../wrap';
import { box, horizontal, space, stacked, type Drawing, type Font, type Mark, type TextMark } from './drawing';
import { measureIn } from './fonts';
import { paper } from './press';

export interface Style extends Font {
  colour?: string;
}

export const lineHeightOf = (font: Font): number => 1.4 * font.size;

/** One line of text in the line box whose top is at `top`. */
export function textMark(text: string, x: number, top: number, style: Style, align?: TextMark['align']): TextMark {
  return { kind: 'text', text, x, y: top + 1.05 * style.size, ...style, colour: style.colour ?? paper.ink, align };
}

/** Runs of text broken into lines, each a drawing, so that a page may end after any. */
export function linesOf(runs: (TextRun & Partial<Style>)[], width: number, base: Style): Drawing[] {
  const lines: TextMark[][] = [[]];
  let x = 0;
  const newLine = (): void => {
    lines.push([]);
    x = 0;
  };
  for (const { text, ...own } of runs) {
    const style = { ...base, ...own, bold: own.bold ?? base.bold };
    const measure = measureIn(style);
    let open: TextMark | undefined;
    for (const word of text.match(/\n|[^\S\n\u00a0]+|[\S\u00a0]+/g) ?? []) {
      const blank = /^[^\S\u00a0]/.test(word);
      for (const piece of blank ? [' '] : wrap(word, width, measure)) {
        if (word === '\n' || (!blank && x > 0 && x + measure(piece) > width + 0.01)) {
          newLine();
          open = undefined;
        }
        if (blank && x === 0) continue;
        if (open) open.text += piece;
        else if (!blank) lines[lines.length - 1].push((open = textMark(piece, x, 0, style)));
        x += measure(piece);
      }
    }
  }
  return lines.map((marks) => ({ width, height: lineHeightOf(base), marks }));
}

export const lettered = (text: string | undefined, width: number, style: Style): Drawing =>
  text ? stacked(linesOf([{ text }], width, style)) : space(0);

/** `size` is that of the chart's or table's own text. */
export function titlesOf({ title, subtitle }: Block, width: number, size: number): Drawing {
  if (!title && !subtitle) return space(0);
  return stacked([
    lettered(title, width, { size: 1.25 * size, bold: true }),
    lettered(subtitle, width, { size, colour: paper.muted }),
    space(0.6 * size),
  ]);
}

export function footOf({ foot }: Block, width: number, size: number): Drawing {
  return foot
    ? stacked([space(size / 2), lettered(foot, width, { size: 0.95 * size, colour: paper.muted })])
    : space(0);
}

function swatch({ shape, colour }: LegendEntry, x: number, middle: number, size: number): [Mark, width: number] {
  if (shape === 'line' || shape === 'dashes') {
    const dashes = shape === 'dashes' ? [0.45 * size, 0.25 * size] : [];
    return [horizontal(x, x + 1.7 * size, middle, { stroke: colour, thickness: size / 5, dashes }), 1.7 * size];
  }
  const side = (shape === 'dot' ? 0.6 : 0.9) * size;
  return [box(x, middle - side / 2, side, side, { fill: colour }, shape === 'dot' ? side / 2 : 1), side];
}

export function legendDrawing(entries: LegendEntry[], width: number, size: number): Drawing {
  if (entries.length === 0) return space(0);
  const [measure, line] = [measureIn({ size }), lineHeightOf({ size })];
  const marks: Mark[] = [];
  let [x, top] = [0, 0];
  for (const entry of entries) {
    const label = shorten(entry.label, width - 2.2 * size, measure);
    if (x > 0 && x + 2.2 * size + measure(label) > width) [x, top] = [0, top + line];
    const [mark, taken] = swatch(entry, x, top + line / 2, size);
    marks.push(mark, textMark(label, x + taken + size / 2, top, { size }));
    x += taken + measure(label) + 2 * size;
  }
  return { width, height: top + line + 0.6 * size, marks };
}
