import type { Block } from '../blocks';

/** The blocks as plain text tables, for a terminal. */
export function blocksAsText(blocks: Block[]): string {
  return blocks.map((block) => block.title ?? block.id).join('\n');
}
