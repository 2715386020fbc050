import type { Block } from '../blocks/blocks';
import type { Locale } from '../blocks/locale';
import { sum } from '../numeric/summary';
import type { HouseStyle } from './house-style';

/** A slider of a web page. Each of its stops has the blocks that differ there from the document's, by their ids. */
export interface PageSlider {
  label: string;
  scenario: string;
  value: number;
  increment: number;
  stops: { value: number; blocks: Block[] }[];
}

export interface BlockDocument {
  title: string;
  /** Under the title, such as the date. */
  subtitle?: string;
  blocks: Block[];
  /** The names of the scenarios that a web page lets its reader switch on and off. */
  scenarios?: string[];
  locale?: Locale;
  house?: HouseStyle;
  sliders?: PageSlider[];
  /** For whoever exports it. */
  warnings?: string[];
}

/** A result's blocks name their sections, which a document shows as headings. */
export function withSectionHeadings(blocks: Block[]): Block[] {
  const sections = [...new Set(blocks.map((block) => block.section))];
  if (sections.length < 2 || blocks.some((block) => block.type === 'heading')) return blocks;
  return sections.flatMap((section): Block[] => {
    const own = blocks.filter((block) => block.section === section);
    if (!section) return own;
    const untitled = own.map((block, i) =>
      i === 0 && block.title === section ? { ...block, title: undefined } : block,
    );
    return [{ type: 'heading', id: `section ${section}`, text: section }, ...untitled];
  });
}

/** A few lines between a heading and a picture or a table, or nothing at all, is too little to keep the heading company. */
export function leadsIn(block: Block, blocks: readonly Block[]): boolean {
  const place = blocks.indexOf(block);
  const next = blocks.at(place + 1);
  if (block.type !== 'text' || blocks[place - 1]?.type !== 'heading' || !next) return false;
  const length = sum(block.paragraphs.flatMap(({ runs }) => runs.map(({ text }) => text.length)));
  return (
    length === 0 || (next.type !== 'text' && next.type !== 'heading' && length <= 500 && block.paragraphs.length <= 3)
  );
}

export interface WrittenFile {
  name: string;
  bytes: Uint8Array;
  /** What did not come out as it should. */
  warnings?: string[];
}

/** A block that is written alone lends the document its title, which is then not said twice. */
export const withoutRepeatedTitle = (blocks: Block[], title: string): Block[] =>
  blocks.flatMap((block, i) => {
    if (i > 0) return block;
    if (block.type === 'heading') return block.text === title ? [] : block;
    return block.title === title ? { ...block, title: undefined } : block;
  });
