import { sum } from '../../../numeric/summary';
import { inRows, type Block, type TableBlock } from '../../../blocks/blocks';
import { plainRows } from '../../../blocks/plain-cells';
import type { BlockDocument } from '../../document';
import { piecesFrom } from '../../slide-tables';
import { numberedTitle, pieceOf, slidesOf, titleOf, under } from '../../slides';
import { joinsNext } from '../../table-fit';
import { Deck, slidesBase } from './deck';
import { measured, type Measured } from './measured-blocks';
import { tableParts } from './slide-table';

const [gap, gutter] = [16, 36];

/** Type is set at the largest of these shares of its usual size at which a slide holds all its blocks. */
const scales = [1.15, 1, 0.9, 0.8, 0.72, 0.66];
const smallest = scales[scales.length - 1];

const needOf = (row: Measured[]): number => Math.max(...row.map(({ height }) => height));

function rowsAt(deck: Deck, blocks: Block[], scale: number): Measured[][] {
  return inRows(blocks, (block) => block).map((row) =>
    row.map((block) => measured(deck, block, (deck.body.width - gutter * (row.length - 1)) / row.length, scale)),
  );
}

const spareOf = (deck: Deck, rows: Measured[][]): number =>
  deck.body.height + gap - sum(rows.map((row) => needOf(row) + gap));
const fits = (deck: Deck, blocks: Block[], scale = smallest): boolean =>
  spareOf(deck, rowsAt(deck, blocks, scale)) >= 0;

/** The fewest pieces that each fit a slide, all about as long, so that none holds a table's last rows alone. */
function tablePieces(deck: Deck, table: TableBlock): Block[] {
  const scale = scales[scales.length - 2];
  return tableParts(table, deck.body.width, 21 * scale).flatMap((part) => {
    const count = part.rows.length;
    const cut = (pieces: number): Block[] => {
      const starts = Array.from({ length: pieces }, (_, i) => Math.round((i * count) / pieces));
      const whole = starts.map((start) => (start > 1 && joinsNext(part, start - 1) ? start - 1 : start));
      return piecesFrom([...new Set(whole)]).map((piece) => pieceOf(table, { ...piece, columns: part.places }));
    };
    let pieces = Math.max(1, Math.floor(count / 24));
    while (pieces < count && !cut(pieces).every((piece) => fits(deck, [piece], scale)))
      pieces = Math.ceil(1.05 * pieces);
    return cut(pieces);
  });
}

/** Blocks are dealt to slides by a guess at their size. Those that overflow when they are measured go on to further slides. */
function fitted(deck: Deck, blocks: Block[]): Block[][] {
  if (blocks.length === 0 || fits(deck, blocks)) return [blocks];
  const rows = inRows(blocks, (block) => block);
  if (blocks.length > 1) {
    const last = rows.length > 1 ? rows[rows.length - 1] : [{ ...blocks[1], beside: false }];
    return [...fitted(deck, blocks.slice(0, -last.length)), ...fitted(deck, last)];
  }
  const [block] = blocks;
  if (block.type === 'table') return tablePieces(deck, block).map((piece) => [piece]);
  const count = block.type === 'text' ? block.paragraphs.length : block.type === 'chart' ? block.panels.length : 1;
  if (count < 2) return [blocks];
  return piecesFrom([0, Math.ceil(count / 2)]).flatMap((piece) => fitted(deck, [pieceOf(block, piece)]));
}

async function draw(deck: Deck, blocks: Block[]): Promise<void> {
  // Sentences stay smaller than the title, and over a chart they leave it the room.
  const has = (wanted: Block['type']): boolean => blocks.some(({ type }) => type === wanted);
  const isOverChart = has('chart') && inRows(blocks, (block) => block).length > 1;
  const offered = scales.slice(isOverChart ? 2 : has('text') && blocks.length > 1 ? 1 : 0);
  const rows = rowsAt(deck, blocks, offered.find((scale) => fits(deck, blocks, scale)) ?? smallest);
  const wishes = rows.map((row) =>
    Math.min(1000, Math.max(...row.map(({ height, more = 0 }) => height + more)) - needOf(row)),
  );
  const granted = Math.max(0, Math.min(1, spareOf(deck, rows) / (sum(wishes) || 1)));
  let { y } = deck.body;
  for (const [i, row] of rows.entries()) {
    const height = Math.min(deck.body.height, needOf(row) + granted * wishes[i]);
    const width = (deck.body.width - gutter * (row.length - 1)) / row.length;
    for (const [j, one] of row.entries()) await one.draw({ x: deck.body.x + j * (width + gutter), y, width, height });
    y += height + gap;
  }
}

function linesOf(block: Block): string[] {
  if (block.type === 'heading') return [block.text];
  const lines =
    block.type === 'table'
      ? plainRows(block).map((cells) => cells.join(' · '))
      : block.type === 'text'
        ? block.paragraphs.map(({ runs }) => runs.map(({ text }) => text).join(''))
        : [];
  return [...lines, ...(block.foot ? [block.foot] : [])];
}

export function writePptx(document: BlockDocument): Promise<Uint8Array> {
  const base = slidesBase(document.house ?? {});
  const deck = new Deck(base, document);
  return deck.inStyle(async () => {
    const shown = document.blocks.filter(({ forNotes }) => !forNotes);
    const slides = slidesOf(shown.map((block) => ({ block }))).flatMap(({ heading, items }) => {
      const blocks = items.map(({ block }) => block);
      const title = titleOf(heading?.text, blocks, document.title);
      return fitted(
        deck,
        blocks.map((block) => under(title, block)),
      ).map((own) => ({ title, notes: heading?.notes, blocks: own }));
    });
    const titles = slides.map(({ title }) => title);
    await deck.addCover(document.blocks.filter(({ forNotes }) => forNotes).flatMap(linesOf));
    for (const [place, { blocks, notes }] of slides.entries())
      await deck.addSlide(
        base.content,
        numberedTitle(titles, place),
        () => draw(deck, blocks),
        notes?.split('\n').filter(Boolean),
      );
    return deck.finish();
  });
}
