import type { Block } from './blocks';
import { readableEquation } from './equation-text';

export interface Slide<Item> {
  /** The section's heading. */
  title?: string;
  /** `piece` counts the pieces that an item's block was cut into. */
  items: (Item & { piece: number })[];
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

/** Cuts a chart of many panels, or a long text, into pieces that a slide can hold. */
export function slidePieces(block: Block): Block[] {
  if (block.type === 'chart' && block.panels.length > 0) {
    const each = Math.ceil(block.panels.length / Math.ceil(block.panels.length / 6));
    return Array.from({ length: Math.ceil(block.panels.length / each) }, (_, i) => {
      const panels = block.panels.slice(i * each, (i + 1) * each);
      return { ...block, panels, columns: panels.length === 4 ? 2 : Math.min(3, panels.length) };
    });
  }
  if (block.type !== 'text' || block.paragraphs.length < 2 || linesNeeded(block) <= capacity) return [block];
  const fitting = block.paragraphs.findIndex(
    (_, i) => linesNeeded({ ...block, paragraphs: block.paragraphs.slice(0, i + 1) }) > capacity,
  );
  const cut = Math.max(1, fitting);
  return [
    { ...block, paragraphs: block.paragraphs.slice(0, cut), foot: undefined },
    ...slidePieces({ ...block, paragraphs: block.paragraphs.slice(cut) }),
  ];
}

/** A section to a slide, and to further slides under the same heading where it holds more than one can. */
export function slidesOf<Item extends { block?: Block }>(items: Item[]): Slide<Item>[] {
  const slides: Slide<Item>[] = [];
  let used = 0;
  for (const item of items) {
    if (item.block?.type === 'heading') {
      slides.push({ title: item.block.text, items: [] });
      used = 0;
      continue;
    }
    for (const [piece, block] of (item.block ? slidePieces(item.block) : [undefined]).entries()) {
      const needed = block ? linesNeeded(block) : 0;
      if (slides.length === 0 || (used > 0 && needed > 0 && used + needed > capacity)) {
        slides.push({ title: slides.at(-1)?.title, items: [] });
        used = 0;
      }
      slides[slides.length - 1].items.push({ ...item, block, piece });
      used += needed;
    }
  }
  return slides;
}
