import { Refusal } from '../../common/refusal';
import type { ItemId } from '../../project/item';
import type { Block } from '../../blocks/blocks';
import { partBlocks, picked, type FilledPart } from '../../report/fill';
import { itemsQuotedIn, needsScenarios, withTexts, type Part, type ReportScenarios } from '../../report/parts';
import { literal } from '../../report/prose';
import { quotableTypes, quotedWords, replaceQuotations } from '../../report/quotation';
import { defineChore } from '../../engine/feature';
import type { OpenProject } from '../../engine/open-project';
import type { Session } from '../../engine/session';
import { askAll } from '../comparisons/show';
import { comparisonSourceOf, resolveComparison, type ComparisonSource } from '../comparisons/source';
import { itemBlocks } from '../items/export';
import type { SliderValue } from '../scenarios/spec';

export const partChore = defineChore(
  'reports.part',
  async (input: { source: ComparisonSource; part: Part; given: Block[] }, context) => {
    const comparison = await resolveComparison(input.source, context);
    return partBlocks(input.part, input.given, {
      comparison,
      ask: (requests) => askAll(requests, comparison, context),
    });
  },
);

/** The part with each figure that its texts quote from an estimate written out. */
async function withQuotedFigures(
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

/** The parts as the project stands, with any sliders moved. */
export async function fillParts(
  parts: Part[],
  cast: ReportScenarios | undefined,
  session: Session,
  sliderValues?: SliderValue[],
): Promise<FilledPart[]> {
  const { project } = session;
  const known = new Map<ItemId, Block[]>();
  async function blocksOf(id: ItemId): Promise<Block[]> {
    const blocks = known.get(id) ?? (await itemBlocks(id, session));
    known.set(id, blocks);
    return blocks;
  }
  async function taken(part: Part): Promise<Block[]> {
    if (part.type !== 'result') return [];
    const item = session.project.item(part.item);
    const asked = part.block ? await session.actionsOf(item).blocksWith?.(item, part.block, session) : undefined;
    const blocks = asked ?? (await blocksOf(part.item));
    return part.mayBeAbsent
      ? blocks.filter(({ id }) => id === part.block)
      : picked(blocks, part.block, `“${project.item(part.item).name}”`);
  }
  async function fill(written: Part, stage: Session): Promise<Block[]> {
    const [part, given] = [await withQuotedFigures(written, project, blocksOf), await taken(written)];
    const chosen = part.cast ?? cast;
    if (!chosen || !needsScenarios(part)) return partBlocks(part, given);
    const solveAnew = part.type === 'analysis' && part.question === 'sweep';
    const source = comparisonSourceOf(project, { ...chosen, sliderValues, solveAnew });
    return stage.work(partChore, { source, part, given }, 'Filling the report');
  }

  const filled: FilledPart[] = [];
  for (const [place, part] of parts.entries()) {
    try {
      filled.push({
        id: part.id,
        blocks: await fill(part, session.stage(place / parts.length, (place + 1) / parts.length)),
      });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      filled.push({ id: part.id, blocks: [], error: error.message });
    }
  }
  return filled;
}
