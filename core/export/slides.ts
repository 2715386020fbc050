import { inRows, isPicture, type Block, type ChartBlock, type TableBlock, type TextBlock } from '../blocks/blocks';
import { readableEquation } from './maths/readable';
import { piecesFrom, tablePiece, type Piece } from './slide-tables';

export interface Slide<Item> {
  /** The heading that its section opens with. */
  heading?: Item & { text: string; notes?: string };
  /** Each with the piece of its block that the slide shows. */
  items: (Item & { piece?: Piece })[];
}

/** A slide holds about this many lines of text. */
const capacity = 16;
const mostLeadIn = 9;

/** About how many lines a block needs. */
function linesNeeded(block: Block): number {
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
      return block.type === 'chart' && block.panels.length > 3 ? 13 : 10;
  }
}

/** A slide under no heading is called after its first block. */
export const titleOf = (heading: string | undefined, blocks: Block[], report: string): string =>
  heading ?? blocks.at(0)?.title ?? report;

/** Slides that go on under one title are numbered, so that no two are called the same. */
export function numberedTitle(titles: string[], place: number): string {
  let [first, last] = [place, place];
  while (titles[first - 1] === titles[place]) first--;
  while (titles[last + 1] === titles[place]) last++;
  return first === last ? titles[place] : `${titles[place]} (${place - first + 1}/${last - first + 1})`;
}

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
  function deal(row: Slide<Item>['items'], needed: number): void {
    // A few lines that lead in to a table or a chart stay with it.
    const isFull = used + needed > (used <= mostLeadIn && row[0].piece?.to === undefined ? 1.35 : 1) * capacity;
    if (slides.length === 0 || (used > 0 && isFull)) {
      slides.push({ heading: slides.at(-1)?.heading, items: [] });
      used = 0;
    }
    slides[slides.length - 1].items.push(...row);
    used += needed;
  }
  for (const [item, right] of inRows(items, ({ block }) => block)) {
    if (item.block.type === 'heading') {
      slides.push({ heading: { ...item, text: item.block.text, notes: item.block.notes }, items: [] });
      used = 0;
      continue;
    }
    if (right && [item, right].every(({ block }) => piecesOf(block).length <= 1)) {
      deal(
        [item, right],
        Math.max(...[item, right].map(({ block }) => (isPicture(block) ? 1 : 1.6) * linesNeeded(block))),
      );
      continue;
    }
    for (const one of right ? [item, right] : [item]) {
      const pieces = piecesOf(one.block);
      for (const piece of pieces.length > 0 ? pieces : [undefined]) {
        const block = { ...pieceOf(one.block, piece), beside: undefined };
        deal([{ ...one, block, piece }], linesNeeded(block));
      }
    }
  }
  return slides;
}
