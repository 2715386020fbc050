import { sum } from '../../../numeric/summary';
import type { Block, FiguresBlock, TextBlock } from '../../../blocks/blocks';
import { figuresInRow, formatNumber, withUnit } from '../../../blocks/format';
import { fitted } from '../../../blocks/image';
import { describeNetwork } from '../../chart/describe';
import { networkLegend } from '../../chart/legend';
import { placed, stacked, within } from '../../draw/drawing';
import { equationLines } from '../../draw/equation';
import { drawNetwork } from '../../draw/picture';
import { paper } from '../../draw/press';
import { readableEquation } from '../../maths/readable';
import { fill, type Frame, type Run } from '../../office/drawingml';
import { imageOf } from '../../office/embed';
import { heightOf, type Deck } from './deck';
import { addChart, addLegend } from './slide-chart';
import { slideTable, tableParts } from './slide-table';

/** Something that needs at least `height`, and has a use for up to `more` beyond that. */
export interface Measured {
  height: number;
  more?: number;
  draw(frame: Frame): void | Promise<void>;
}

function text(deck: Deck, { paragraphs, tone }: TextBlock, width: number, size: number): Measured {
  const style = { size, colour: tone ? paper.tones[tone] : paper.ink };
  const after = 0.35 * size;
  const runs = paragraphs.map((one) => one.runs.map((run) => ({ ...style, ...run })));
  const bullets = paragraphs.map(({ bullet }) => Boolean(bullet));
  const height = sum(
    runs.map((own, i) => Math.max(1.22 * size, heightOf(own, width - (bullets[i] ? 24 : 0), style)) + after),
  );
  return { height, draw: (frame) => deck.addText(runs, frame, { bullets, after, isBody: true }) };
}

function figures(deck: Deck, block: FiguresBlock, room: number, scale: number): Measured {
  const [across, gap] = [Math.max(room > 700 ? 3 : 1, figuresInRow(block.figures.length, room > 700 ? 4 : 2)), 14];
  const width = (room - gap * (across - 1)) / across;
  const cards = block.figures.map(({ label, note, unit, value, ...style }) => [
    {
      text: withUnit(formatNumber(value, { ...style, locale: block.locale }), unit),
      size: scale * ((unit?.length ?? 0) > 6 ? 26 : 36),
      bold: true,
    },
    { text: label, size: scale * 18 },
    ...(note ? [{ text: note, size: scale * 16, colour: paper.muted }] : []),
  ]);
  const height = 24 + Math.max(0, ...cards.map((lines) => sum(lines.map((run) => heightOf([run], width - 24, run)))));
  return {
    height: Math.ceil(cards.length / across) * (height + gap) - gap,
    draw: ({ x, y }) =>
      cards.forEach((lines, i) => {
        const frame = {
          x: x + (i % across) * (width + gap),
          y: y + Math.floor(i / across) * (height + gap),
          width,
          height,
        };
        deck.addText(
          lines.map((run) => [run]),
          frame,
          { paint: fill(paper.shade), inset: 12 },
        );
      }),
  };
}

function body(deck: Deck, block: Exclude<Block, { type: 'heading' }>, width: number, scale: number): Measured {
  switch (block.type) {
    case 'text':
      return text(deck, block, width, 23 * scale);
    case 'figures':
      return figures(deck, block, width, scale);
    case 'equation': {
      const drawing = within(stacked(equationLines(block, width, 22 * scale)), width, 0.75 * deck.body.height);
      return {
        height: drawing.height,
        draw: async ({ x, y }) =>
          deck.addImage(await imageOf(drawing, 3), { ...drawing, x, y }, readableEquation(block.text)),
      };
    }
    case 'table': {
      const [part, ...beyond] = tableParts(block, width, 21 * scale);
      if (!part || beyond.length > 0) return { height: part ? Infinity : 0, draw() {} };
      const { graphic, count, ...size } = slideTable(part, width, 21 * scale, deck);
      const draw = (frame: Frame) =>
        deck.addGraphic('Table', graphic((frame.height - size.height) / count), { ...frame, width: size.width });
      return { height: size.height, more: 22 * count, draw };
    }
    case 'chart':
      return {
        height: (block.panels.length > 3 ? 420 : 290) * scale,
        more: Infinity,
        draw: (frame) => addChart(deck, block, frame),
      };
    case 'image':
      return {
        height: 260 * scale,
        more: Infinity,
        draw: (frame) =>
          deck.addImage(
            block.image,
            { ...frame, ...fitted(block.image, frame.width, frame.height) },
            block.description,
          ),
      };
    case 'network':
      return {
        height: 340 * scale,
        more: Infinity,
        async draw(frame) {
          const legend = addLegend(deck, networkLegend(block, paper), frame);
          const whole = await drawNetwork(block, width, frame.height - legend);
          const zoom = Math.min(1.6, width / whole.width, (frame.height - legend) / whole.height);
          const drawing = {
            width: whole.width * zoom,
            height: whole.height * zoom,
            marks: [placed(whole, 0, 0, zoom)],
          };
          deck.addImage(
            await imageOf(drawing),
            { ...drawing, x: frame.x + (width - drawing.width) / 2, y: frame.y + legend },
            describeNetwork(block),
          );
        },
      };
  }
}

/** A block with its titles and its foot, at `scale` times the usual size of type. */
export function measured(deck: Deck, block: Block, width: number, scale: number): Measured {
  if (block.type === 'heading') return { height: 0, draw() {} };
  const lines = (...runs: (Omit<Run, 'text'> & { text?: string; size: number })[]) => {
    const given = runs.flatMap(({ text: words, ...style }) => (words ? { text: words, ...style } : []));
    return { runs: given.map((run) => [run]), height: sum(given.map((run) => heightOf([run], width, run))) };
  };
  const small = Math.min(1, Math.max(0.85, scale));
  const head = lines(
    { text: block.title, size: 21 * small, bold: true },
    { text: block.subtitle, size: 17.4 * small, colour: paper.muted },
  );
  const foot = lines({ text: block.foot, size: 15 * small, colour: paper.muted });
  const [above, below] = [head.height && head.height + 8, foot.height && foot.height + 8];
  const inner = body(deck, block, width, scale);
  return {
    height: above + inner.height + below,
    more: inner.more,
    async draw(frame) {
      const height = Math.min(frame.height - above - below, inner.height + (inner.more ?? 0));
      deck.addText(head.runs, { ...frame, height: head.height });
      await inner.draw({ ...frame, y: frame.y + above, height });
      deck.addText(foot.runs, { ...frame, y: frame.y + above + height + 8, height: foot.height });
    },
  };
}
