import type { Block } from '../blocks/blocks';

export interface BlockDocument {
  title: string;
  /** Under the title, such as the date. */
  subtitle?: string;
  blocks: Block[];
  /** The names of the scenarios that a web page lets its reader switch on and off. */
  scenarios?: string[];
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

export interface WrittenFile {
  name: string;
  bytes: Uint8Array;
}
