import type { FilledPart } from '../../../../core/report/fill';
import type { FilledReport } from '../../../../core/features/reports/item-types';
import type { Part, PartOf } from '../../../../core/report/parts';
import { plainText, type Block } from '../../../../core/blocks/blocks';
import { tablePieces } from '../../../../core/export/slide-tables';
import { pieceOf, slidesOf, titleOf, under, type Slide } from '../../../../core/export/slides';

interface Placed {
  part: string;
  /** Among the part's blocks. */
  place: number;
  block: Block;
}

export type ShownSlide = Slide<Placed> & { sliders?: PartOf<'sliders'> };

const blocksOf = ({ blocks, error }: FilledPart): Block[] =>
  error ? [plainText('error', [error], { tone: 'bad' })] : blocks;

/** A report's slides. Sliders stand on every slide of their section. */
export function deckOf(report: FilledReport, parts: Part[]): ShownSlide[] {
  const sections: { items: Placed[]; sliders?: PartOf<'sliders'> }[] = [{ items: [] }];
  for (const filled of report.parts) {
    for (const [place, block] of blocksOf(filled).entries()) {
      if (block.type === 'heading') sections.push({ items: [] });
      sections[sections.length - 1].items.push({ part: filled.id, place, block });
    }
    const part = parts.find(({ id }) => id === filled.id);
    if (part?.type === 'sliders') sections[sections.length - 1].sliders = part;
  }
  return sections.flatMap(({ items, sliders }) => slidesOf(items, tablePieces).map((slide) => ({ ...slide, sliders })));
}

/** The parts that a slide's heading and blocks come from. */
export const partsOn = ({ heading, items }: ShownSlide, parts: Part[]): Part[] =>
  parts.filter(({ id }) => id === heading?.part || items.some(({ part }) => part === id));

function headingOf({ heading }: ShownSlide, again: FilledPart[]): string | undefined {
  const fresh = heading && again.find(({ id }) => id === heading.part)?.blocks.at(heading.place);
  return fresh?.type === 'heading' ? fresh.text : heading?.text;
}

function blocksOn({ items }: ShownSlide, again: FilledPart[]): Block[] {
  // What a slider breaks, it breaks in every part alike, so the audience is told once, and plainly first.
  const workedBefore = (id: string): boolean => items.some(({ part, block }) => part === id && block.id !== 'error');
  const error = again.find((filled) => filled.error && workedBefore(filled.id))?.error;
  if (error) {
    const lines = ['The model gives no answer for these values. Move a slider back.', error];
    return [plainText('error', lines, { tone: 'warning' })];
  }
  return items.flatMap(({ part, place, piece, block }) => {
    const filled = again.find(({ id }) => id === part);
    if (!filled || filled.error) return block;
    const fresh = filled.blocks.at(place);
    return fresh ? pieceOf(fresh, piece) : [];
  });
}

/** What a slide shows, with the parts that were filled again in place of the kept ones. */
export function contentOf(
  slide: ShownSlide,
  report: string,
  again: FilledPart[] = [],
): { title: string; blocks: Block[] } {
  const blocks = blocksOn(slide, again);
  const title = titleOf(headingOf(slide, again), blocks, report);
  return { title, blocks: blocks.map((block) => under(title, block)) };
}

export function notesOf({ heading }: ShownSlide, again: FilledPart[] = []): string {
  const fresh = heading && again.find(({ id }) => id === heading.part)?.blocks.at(heading.place);
  return (fresh?.type === 'heading' ? fresh.notes : heading?.notes) ?? '';
}
