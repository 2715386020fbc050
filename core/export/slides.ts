import type { Block, ChartBlock, TableBlock, TextBlock } from '../blocks/blocks';
import { readableEquation } from './maths/readable';
import { piecesFrom, tablePiece, type Piece } from './slide-tables';

export interface Slide<Item> {
  /** The heading that its section opens with. */
  heading?: Item & { text: string };
  /** Each with the piece of its block that the slide shows. */
  items: (Item & { piece?: Piece })[];
}

/** A slide holds about this many lines of text. */
const capacity = 16;

/** About how many lines a block needs. */
export function linesNeeded(block: Block): number {
  const titles =
    (block.title ? 1.2 : 0) + (block.subtitle ? 0.8 : 0) + Math.ceil((block.foot?.length ?? 0) / 140) * 0.8;
  const lines = (characters: number): number => Math.max(1, Math.ceil(characters / 105));
  switch (block.type) {
    case 'heading':
      return 0;
    case 'text':
      return (
        titles +
        block.paragraphs.reduce(
          (sum, { runs }) => sum + 0.2 + lines(runs.reduce((length, run) => length + run.text.length, 0)),
          0.4,
        )
      );
    case 'figures':
      return titles + 3.4 * Math.ceil(block.figures.length / 4);
    case 'equation':
      // Its names are in capitals, which are wider.
      return titles + lines(1.2 * readableEquation(block.text).length) + 1;
    case 'table':
      return Math.min(15, titles + block.rows.length + 2);
    default:
      return block.type === 'chart' && block.panels.length > 3 ? 14 : 11;
  }
}

/** A slide under no heading is called after its first block. */
export const titleOf = (heading: string | undefined, blocks: Block[], report: string): string =>
  heading ?? blocks.at(0)?.title ?? report;

/** A title is not said twice on a slide. */
export const under = (title: string, block: Block): Block =>
  block.title === title ? { ...block, title: undefined } : block;

/** So many of a chart's panels, a text's paragraphs or a table's rows. */
export function pieceOf(block: Block, piece: Piece | undefined): Block {
  if (!piece) return block;
  const { from, to } = piece;
  if (block.type === 'table') return tablePiece(block, piece);
  if (block.type === 'text')
    return { ...block, paragraphs: block.paragraphs.slice(from, to), foot: to === undefined ? block.foot : undefined };
  if (block.type !== 'chart') return block;
  const panels = block.panels.slice(from, to);
  return { ...block, panels, columns: panels.length === 4 ? 2 : Math.min(3, panels.length) };
}

function chartPieces({ panels }: ChartBlock): Piece[] {
  const each = Math.ceil(panels.length / Math.ceil(panels.length / 6));
  return piecesFrom([...panels.keys()].filter((place) => place % each === 0));
}

function textPieces(text: TextBlock): Piece[] {
  const starts = [0];
  for (let place = 1; place < text.paragraphs.length; place++) {
    const paragraphs = text.paragraphs.slice(starts[starts.length - 1], place + 1);
    if (linesNeeded({ ...text, paragraphs }) > capacity) starts.push(place);
  }
  return piecesFrom(starts);
}

/**
 * A section to a slide, and to further slides under the same heading where it holds more than one can.
 * Tables are cut by `tablePieces`, or else left for a writer that measures them itself.
 */
export function slidesOf<Item extends { block: Block }>(
  items: Item[],
  tablePieces?: (table: TableBlock) => Piece[],
): Slide<Item>[] {
  function piecesOf(block: Block): Piece[] {
    if (block.type === 'chart') return chartPieces(block);
    if (block.type === 'text') return textPieces(block);
    return block.type === 'table' && tablePieces ? tablePieces(block) : [];
  }

  const slides: Slide<Item>[] = [];
  let used = 0;
  for (const item of items) {
    if (item.block.type === 'heading') {
      slides.push({ heading: { ...item, text: item.block.text }, items: [] });
      used = 0;
      continue;
    }
    const pieces = piecesOf(item.block);
    for (const piece of pieces.length > 0 ? pieces : [undefined]) {
      const block = pieceOf(item.block, piece);
      const needed = linesNeeded(block);
      if (slides.length === 0 || (used > 0 && used + needed > capacity)) {
        slides.push({ heading: slides.at(-1)?.heading, items: [] });
        used = 0;
      }
      slides[slides.length - 1].items.push({ ...item, block, piece });
      used += needed;
    }
  }
  return slides;
}
