import { Refusal } from '../../common/refusal';
import type { ItemId } from '../../project/item';
import type { Block } from '../../blocks/blocks';
import { readField } from '../../report/figure-field';
import { filledLine, readProse, type Filler } from '../../report/prose';
import { defineChore } from '../../engine/feature';
import type { Session } from '../../engine/session';
import { askAll, show } from '../comparisons/show';
import { comparisonSourceOf, resolveComparison, type ComparisonSource } from '../comparisons/source';
import { itemBlocks } from '../items/export';
import type { SliderValue } from '../scenarios/spec';
import { fillerOf, keyFigures } from './live-figures';
import { withQuotedFigures } from './quoted';
import type { Part, PartOf, ReportCast } from './spec';

export interface FilledPart {
  id: string;
  blocks: Block[];
  /** Why it has no blocks. The other parts are filled all the same. */
  error?: string;
}

function proseBlocks({ type, text }: PartOf<'heading' | 'text'>, fill: Filler): Block[] {
  if (!text.trim()) return [];
  return [
    type === 'heading'
      ? { type, id: type, text: filledLine(text, fill) }
      : { type, id: type, paragraphs: readProse(text, fill) },
  ];
}

export const partChore = defineChore(
  'reports.part',
  async (
    input: { source: ComparisonSource; part: PartOf<'heading' | 'text' | 'figures' | 'view' | 'network'> },
    context,
  ) => {
    const { part } = input;
    const comparison = await resolveComparison(input.source, context);
    const fill = fillerOf(comparison);
    if (part.type === 'figures') return [keyFigures(part, comparison)];
    if (part.type === 'heading' || part.type === 'text') return proseBlocks(part, fill);
    // A panel's title has fields of its own, which the chart fills after the model's.
    const filled = (text?: string): string | undefined => text && filledLine(text, fill);
    const request =
      part.type === 'network'
        ? { ...part.network, type: part.type }
        : {
            ...part.view,
            title: filled(part.view.title),
            heading: filled(part.view.heading),
            foot: filled(part.view.foot),
          };
    return (await askAll({ [request.type]: request }, comparison, context)).blocks;
  },
);

function picked(blocks: Block[], id: string, source: string): Block[] {
  const block = blocks.find((one) => one.id === id);
  if (!block) throw new Refusal(`${source} no longer shows this. Add it again from there, or delete this part.`);
  return [block];
}

const withoutScenarios: Filler = (text) =>
  text.replace(/\{([^{}]+)\}/g, (written, inside: string) => {
    if (readField(inside)) throw new Refusal(`${written} needs scenarios. Choose them for the report.`);
    return written;
  });

/** What all the parts of one filling share. */
interface Filling {
  sliderValues?: SliderValue[];
  /** Each item's are made once. */
  blocksOf(id: ItemId): Promise<Block[]>;
}

async function bareBlocks(
  part: Part,
  chosen: ReportCast | undefined,
  { sliderValues, blocksOf }: Filling,
  session: Session,
): Promise<Block[]> {
  if (part.type === 'sliders') return [];
  if (part.type === 'copy') return [part.block];
  if (part.type === 'result') {
    const blocks = await blocksOf(part.item);
    if (part.mayBeAbsent) return blocks.filter(({ id }) => id === part.block);
    return picked(blocks, part.block, `“${session.project.item(part.item).name}”`);
  }
  if ((part.type === 'heading' || part.type === 'text') && !(chosen && part.text.includes('{')))
    return proseBlocks(part, withoutScenarios);
  if (!chosen) throw new Refusal('Choose the scenarios that the report shows.');

  const compared = { ...chosen, sliderValues };
  if (part.type === 'network' && !part.network.variable) return [];
  if (part.type !== 'analysis')
    return session.work(
      partChore,
      { source: comparisonSourceOf(session.project, compared), part },
      'Filling the report',
    );
  const { blocks } = await show({ ...compared, display: part.display, parts: [part.question] }, session);
  return part.block === undefined ? blocks : picked(blocks, part.block, 'The comparison');
}

/** The part's blocks as the project stands, with any sliders turned. */
async function partBlocks(
  written: Part,
  reportCast: ReportCast | undefined,
  filling: Filling,
  session: Session,
): Promise<Block[]> {
  const part = await withQuotedFigures(written, session.project, filling.blocksOf);
  const cast = part.cast ?? reportCast;
  const blocks = await bareBlocks(part, cast, filling, session);
  async function caption(text = ''): Promise<string | undefined> {
    const [line] = await bareBlocks({ id: '', type: 'heading', text }, cast, filling, session);
    return line?.type === 'heading' ? line.text : undefined;
  }
  const [title, foot] = 'title' in part || 'foot' in part ? [await caption(part.title), await caption(part.foot)] : [];
  return blocks.map((block, place) => ({
    ...block,
    section: undefined,
    title: (place === 0 && title) || block.title,
    foot: (place === blocks.length - 1 && foot) || block.foot,
  }));
}

export async function fillParts(
  parts: Part[],
  cast: ReportCast | undefined,
  session: Session,
  sliderValues?: SliderValue[],
): Promise<FilledPart[]> {
  const filled: FilledPart[] = [];
  const known = new Map<ItemId, Block[]>();
  for (const [place, part] of parts.entries()) {
    const stage = session.stage(place / parts.length, (place + 1) / parts.length);
    const blocksOf = async (id: ItemId): Promise<Block[]> => {
      const blocks = known.get(id) ?? (await itemBlocks(id, stage));
      known.set(id, blocks);
      return blocks;
    };
    try {
      filled.push({ id: part.id, blocks: await partBlocks(part, cast, { sliderValues, blocksOf }, stage) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      filled.push({ id: part.id, blocks: [], error: error.message });
    }
  }
  return filled;
}
