import { Refusal } from '../common/refusal';
import type { Block } from '../blocks/blocks';
import type { ComparedScenario, Comparison } from '../scenario/comparison';
import type { WrittenRequest } from '../scenario/questions/questions';
import { requestsOf } from '../scenario/tabs';
import { fillerOf, keyFigures } from './fields';
import { readField } from './figure-field';
import type { Part } from './parts';
import { filledLine, readProse, type Filler } from './prose';

export interface FilledPart {
  id: string;
  blocks: Block[];
  /** Why it has no blocks. The other parts are filled all the same. */
  error?: string;
}

/** Solved scenarios, and the means to ask questions of them. */
export interface Scenarios {
  comparison: Comparison<ComparedScenario & { id: number }>;
  ask(requests: Record<string, WrittenRequest>): Promise<{ blocks: Block[] }>;
}

export function picked(blocks: Block[], id: string, source: string): Block[] {
  const block = blocks.find((one) => one.id === id);
  if (!block) throw new Refusal(`${source} no longer shows this. Add it again from there, or delete this part.`);
  return [block];
}

const withoutScenarios: Filler = (text) =>
  text.replace(/\{([^{}]+)\}/g, (written, inside: string) => {
    if (readField(inside)) throw new Refusal(`${written} needs scenarios. Choose them for the report.`);
    return written;
  });

async function bareBlocks(part: Part, given: Block[], fill: Filler, scenarios?: Scenarios): Promise<Block[]> {
  const { type } = part;
  if (type === 'sliders' || type === 'result') return given;
  if (type === 'copy') return [part.block];
  if (type === 'heading') return part.text.trim() ? [{ type, id: type, text: filledLine(part.text, fill) }] : [];
  if (type === 'text') return part.text.trim() ? [{ type, id: type, paragraphs: readProse(part.text, fill) }] : [];
  if (!scenarios) throw new Refusal('Choose the scenarios that the report shows.');

  const { comparison, ask } = scenarios;
  if (type === 'figures') return [keyFigures(part, comparison)];
  if (type === 'network')
    return part.network.variable ? (await ask({ network: { ...part.network, type } })).blocks : [];
  if (type === 'view') {
    // A panel's title has fields of its own, which the chart fills after the model's.
    const [title, heading, foot] = [part.view.title, part.view.heading, part.view.foot].map(
      (text) => text && filledLine(text, fill),
    );
    return (await ask({ [part.view.type]: { ...part.view, title, heading, foot } })).blocks;
  }
  const { blocks } = await ask(requestsOf([part.question], part.display, comparison));
  return part.block === undefined ? blocks : picked(blocks, part.block, 'The comparison');
}

/** A part's blocks under its own captions. `given` are those that it takes from another item. */
export async function partBlocks(part: Part, given: Block[], scenarios?: Scenarios): Promise<Block[]> {
  const fill = scenarios ? fillerOf(scenarios.comparison) : withoutScenarios;
  const blocks = await bareBlocks(part, given, fill, scenarios);
  const [title, foot] =
    'title' in part || 'foot' in part
      ? [part.title, part.foot].map((text) => text?.trim() && filledLine(text, fill))
      : [];
  return blocks.map((block, place) => ({
    ...block,
    section: undefined,
    title: (place === 0 && title) || block.title,
    foot: (place === blocks.length - 1 && foot) || block.foot,
  }));
}
