import type { FiguresBlock, TextBlock } from '../../blocks/blocks';
import { figuresInRow, formatNumber } from '../../blocks/format';
import { mix } from '../palette';
import { box, placed, space, stacked, within, type Drawing } from './drawing';
import { measureIn } from './fonts';
import { lettered, linesOf, textMark } from './lettering';
import { paper } from './press';

/** A strip for each line. Text with a tone stands on a tint. */
export function textStrips({ paragraphs, tone }: TextBlock, width: number, size: number): Drawing[] {
  const style = { size, colour: tone ? paper.tones[tone] : paper.ink };
  const inset = tone ? 0.8 * size : 0;
  const strips = paragraphs.flatMap(({ runs, bullet }, place) => {
    const indent = inset + (bullet ? 1.2 * size : 0);
    const lines = linesOf(runs, width - indent - inset, style).map((line, i): Drawing => {
      const dot = bullet && i === 0 ? [textMark('•', inset + 0.2 * size, 0, style)] : [];
      return { width, height: 1.08 * line.height, marks: [...dot, placed(line, indent, 0)] };
    });
    return place > 0 ? [space((bullet ? 0.25 : 0.6) * size), ...lines] : lines;
  });
  if (!tone) return strips;
  const fill = mix(paper.surface, paper.tones[tone], 0.09);
  return [space(inset / 1.5), ...strips, space(inset / 2)].map(({ height, marks }) => ({
    width,
    height,
    marks: [box(0, -0.5, width, height + 0.5, { fill }), ...marks],
  }));
}

/** A strip for each row of key figures. */
export function figureStrips({ figures, locale }: FiguresBlock, width: number, size: number): Drawing[] {
  const [gap, inset] = [0.8 * size, 0.9 * size];
  const across = Math.max(2, figuresInRow(figures.length));
  const cardWidth = (width - gap * (across - 1)) / across;
  const inner = cardWidth - 2 * inset;
  const [small, large] = [
    { size, colour: paper.muted },
    { size: 1.9 * size, bold: true },
  ];
  const strips: Drawing[] = [];
  for (let first = 0; first < figures.length; first += across) {
    const row = figures.slice(first, first + across);
    const labels = row.map((figure) => lettered(figure.label, inner, small));
    const labelHeight = Math.max(...labels.map((label) => label.height));
    const bodies = row.map((figure) => {
      const unit = figure.value === null ? '' : (figure.unit ?? '');
      const value = formatNumber(figure.value, { ...figure, locale });
      const runs = [{ text: value }, { text: ` ${unit}`, size: 1.1 * size, bold: false }];
      const taken = Math.max(inner, measureIn(large)(value) + 1);
      const lines = linesOf(runs, taken, large).map((line) => ({
        ...line,
        marks: line.marks.map((mark) => ({ ...mark, y: 1.05 * large.size })),
      }));
      return stacked([within(stacked(lines), inner), lettered(figure.note, inner, small)]);
    });
    const height = labelHeight + Math.max(...bodies.map((body) => body.height)) + 1.5 * inset;
    const top = first > 0 ? gap : 0;
    const marks = row.flatMap((_, i) => {
      const x = i * (cardWidth + gap);
      return [
        box(x, top, cardWidth, height, { fill: paper.shade }, 5),
        placed(labels[i], x + inset, top + 0.75 * inset),
        placed(bodies[i], x + inset, top + 0.75 * inset + labelHeight),
      ];
    });
    strips.push({ width, height: top + height, marks });
  }
  return strips;
}
