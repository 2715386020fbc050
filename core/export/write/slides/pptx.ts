import { sum } from '../../../numeric/summary';
import {
  isPicture,
  type Block,
  type EquationBlock,
  type FiguresBlock,
  type TableBlock,
  type TextBlock,
} from '../../../blocks/blocks';
import { describeNetwork } from '../../chart/describe';
import { networkLegend } from '../../chart/legend';
import { inStacks, placed } from '../../draw/drawing';
import { equationLines } from '../../draw/equation';
import { paper } from '../../draw/lettering';
import { drawNetwork } from '../../draw/picture';
import { figuresInRow, formatNumber, withUnit } from '../../../blocks/format';
import { printable } from '../../markup';
import { readableEquation } from '../../maths/readable';
import { rgb } from '../../palette';
import { linesNeeded, slidesOf, titleOf, under } from '../../slides';
import { captionOver } from '../../table-fit';
import type { BlockDocument } from '../../document';
import { body, Deck, heightOf, inches, position, typeOf, type Frame } from './deck';
import { addChart, addLegend } from './slide-chart';
import { slideTables, type SlideRow } from './slide-table';

const note = { size: 15, colour: paper.muted };
const floor = body.y + body.height;

/** Each of these sets a block from the top of its frame, and gives the height at which it ends. */
function addText(deck: Deck, { paragraphs, tone }: TextBlock, frame: Frame): number {
  const style = { size: 22, colour: tone ? paper.tones[tone] : paper.ink };
  const height = paragraphs.reduce(
    (sum, { runs, bullet }) => sum + heightOf(runs, frame.width - (bullet ? 24 : 0), style) + 8,
    0,
  );
  const parts = paragraphs.flatMap(({ runs, bullet }) =>
    runs.map(({ text, bold, italic }, i) => ({
      text: printable(text),
      options: {
        ...typeOf({ ...style, bold, italic }),
        breakLine: i === runs.length - 1,
        ...(i === 0 && { paraSpaceAfter: 6, bullet: bullet && { indent: 18 } }),
      },
    })),
  );
  if (parts.length > 0) deck.slide.addText(parts, { ...position({ ...frame, height }), margin: 0, valign: 'top' });
  return frame.y + height;
}

function addFigures(deck: Deck, { figures, locale }: FiguresBlock, frame: Frame): number {
  const [across, gap] = [Math.max(3, figuresInRow(figures.length)), 14];
  const width = (frame.width - gap * (across - 1)) / across;
  const cards = figures.map((figure) => [
    {
      text: withUnit(formatNumber(figure.value, { ...figure, locale }), figure.unit),
      style: { size: (figure.unit?.length ?? 0) > 6 ? 24 : 34, bold: true },
    },
    { text: figure.label, style: { size: 16 } },
    ...(figure.note ? [{ text: figure.note, style: note }] : []),
  ]);
  const height =
    26 +
    Math.max(
      ...cards.map((lines) => lines.reduce((sum, { text, style }) => sum + heightOf([{ text }], width - 28, style), 0)),
    );
  cards.forEach((lines, i) => {
    const place = {
      x: frame.x + (i % across) * (width + gap),
      y: frame.y + Math.floor(i / across) * (height + gap),
      width,
      height,
    };
    const parts = lines.map(({ text, style }) => ({
      text: printable(text),
      options: { ...typeOf(style), breakLine: true },
    }));
    deck.slide.addText(parts, { ...position(place), fill: { color: rgb(paper.shade) }, margin: 10, valign: 'top' });
  });
  return frame.y + Math.ceil(cards.length / across) * (height + gap) - gap;
}

async function addEquation(deck: Deck, block: EquationBlock, frame: Frame, turn: () => number): Promise<number> {
  let end = frame.y;
  for (const [i, drawing] of inStacks(equationLines(block, frame.width, 20), frame.height).entries()) {
    const top = i > 0 ? turn() : frame.y;
    await deck.addPicture(drawing, frame.x, top, readableEquation(block.text), 3);
    end = top + drawing.height;
  }
  return end;
}

/** Goes on to further slides, by `turn`, where its rows or its parts do not fit. */
function addTable(deck: Deck, table: TableBlock, frame: Frame, turn: () => number): number {
  const total = (rows: SlideRow[]): number => rows.reduce((sum, row) => sum + row.height, 0);
  const limit = frame.y + frame.height;
  let y = frame.y;
  for (const [part, { widths, head, rows }] of slideTables(table, frame.width).entries()) {
    if (part > 0) y = y + 16 + total([...head, ...rows]) > limit ? turn() : y + 16;
    const width = sum(widths);
    let [first, x, top] = [0, frame.x, y];
    do {
      const over = [...head, ...captionOver(rows, first)];
      let end = Math.min(rows.length, first + 1);
      while (end < rows.length && top + total([...over, ...rows.slice(first, end + 1)]) <= limit) end++;
      if (end > first + 1 && end < rows.length && rows[end - 1].joined) end--;
      const shown = [...over, ...rows.slice(first, end)];
      deck.slide.addTable(
        shown.map((row) => row.cells),
        {
          ...position({ x, y: top, width, height: total(shown) }),
          colW: widths.map(inches),
          rowH: shown.map((row) => inches(row.height)),
        },
      );
      y = Math.max(y, top + total(shown));
      [first, x] = [end, x + width + 32];
      // The rest stands beside it if there is room, and otherwise on the next slide.
      if (first < rows.length && x + width > frame.x + frame.width) [x, top] = [frame.x, (y = turn())];
    } while (first < rows.length);
  }
  return y;
}

async function addBody(deck: Deck, block: Block, frame: Frame, turn: () => number): Promise<number> {
  switch (block.type) {
    case 'text':
      return addText(deck, block, frame);
    case 'figures':
      return addFigures(deck, block, frame);
    case 'equation':
      return addEquation(deck, block, frame, turn);
    case 'table':
      return addTable(deck, block, frame, turn);
    case 'chart':
      await addChart(deck, block, frame);
      return frame.y + frame.height;
    case 'network': {
      const legend = addLegend(deck, networkLegend(block, paper), frame);
      const whole = await drawNetwork(block, frame.width, frame.height - legend);
      const scale = Math.min(1.6, frame.width / whole.width, (frame.height - legend) / whole.height);
      const drawing = { width: whole.width * scale, height: whole.height * scale, marks: [placed(whole, 0, 0, scale)] };
      await deck.addPicture(
        drawing,
        frame.x + (frame.width - drawing.width) / 2,
        frame.y + legend,
        describeNetwork(block),
      );
      return frame.y + legend + drawing.height;
    }
    default:
      return frame.y;
  }
}

export async function writePptx({ title, subtitle, blocks }: BlockDocument): Promise<Uint8Array> {
  const deck = new Deck(title, subtitle);
  for (const slide of slidesOf(blocks.map((block) => ({ block })))) {
    const heading = titleOf(
      slide.heading?.text,
      slide.items.map(({ block }) => block),
      title,
    );
    deck.addSlide(heading);
    let y = body.y;
    for (const [place, { block }] of slide.items.entries()) {
      const addTitles = (top: number): number => {
        const own = deck.addText(
          [{ text: under(heading, block).title ?? '' }],
          { ...body, y: top },
          { size: 21, bold: true },
        );
        const both =
          own + deck.addText([{ text: block.subtitle ?? '' }], { ...body, y: top + own }, { ...note, size: 16 });
        return top + (both && both + 10);
      };
      const turn = (): number => {
        deck.addSlide(heading);
        return addTitles(body.y);
      };
      // Lines are only estimated when blocks are dealt to slides, and a table may have run on.
      const top =
        y > body.y && floor - y < 30 * Math.min(linesNeeded(block), block.type === 'table' ? 6 : 15)
          ? turn()
          : addTitles(y);
      const later = isPicture(block)
        ? slide.items.slice(place + 1).reduce((sum, item) => sum + 36 * linesNeeded(item.block), 0)
        : 0;
      const foot = [{ text: block.foot ?? '' }];
      const height = floor - top - later - (block.foot ? heightOf(foot, body.width, note) + 8 : 0);
      y = (await addBody(deck, block, { ...body, y: top, height: Math.max(200, height) }, turn)) + 8;
      y += deck.addText(foot, { ...body, y }, note) + 12;
    }
  }
  return deck.finish();
}
