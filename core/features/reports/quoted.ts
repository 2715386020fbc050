import { Refusal } from '../../common/refusal';
import type { ItemId } from '../../project/item';
import type { Block } from '../../blocks/blocks';
import { literal } from '../../report/prose';
import { quotableTypes, quotedWords, replaceQuotations } from '../../report/quotation';
import type { OpenProject } from '../../engine/open-project';
import { itemsQuotedIn, withTexts, type Part } from './spec';

/** The part with each figure that its texts quote from an estimate written out. */
export async function withQuotedFigures(
  part: Part,
  project: OpenProject,
  blocksOf: (id: ItemId) => Promise<Block[]>,
): Promise<Part> {
  const blocks = new Map<ItemId, Block[]>();
  for (const id of itemsQuotedIn(part)) {
    const { name, type } = project.item(id);
    if (!quotableTypes.includes(type))
      throw new Refusal(`#${id} is “${name}”, which is no estimate. Insert the figure again.`);
    blocks.set(id, await blocksOf(id));
  }
  return withTexts(part, (text) =>
    replaceQuotations(text, (quotation) => {
      const { item, row, column } = quotation;
      const words = quotedWords(quotation, blocks.get(item) ?? []);
      if (words !== undefined) return literal(words.replace(/\s+/g, ' '));
      throw new Refusal(
        `“${project.item(item).name}” no longer shows “${column}” for “${row}”. Insert another figure in its place.`,
      );
    }),
  );
}
