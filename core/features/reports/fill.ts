import { Refusal } from '../../common/refusal';
import type { ItemId } from '../../project/item';
import type { Block } from '../../blocks/blocks';
import { inLanguage, partBlocks, picked, type FilledPart } from '../../report/fill';
import { itemsQuotedIn, needsScenarios, withTexts, type Part, type Framing } from '../../report/parts';
import { longLabelsOf, undescribedIn } from '../../report/labels';
import { literal } from '../../report/prose';
import { quotableTypes, quotedWords, replaceQuotations } from '../../report/quotation';
import { estimateFinding } from '../../report/findings/estimates';
import { Translator, type Wording } from '../../report/translator';
import { defineChore } from '../../engine/feature';
import type { OpenProject } from '../../engine/open-project';
import type { Session } from '../../engine/session';
import { askAll } from '../comparisons/show';
import { comparisonSourceOf, resolveComparison, type ComparisonSource } from '../comparisons/source';
import { estimateType } from '../estimates/item-type';
import { summariesOf } from '../estimates/settings';
import { itemBlocks } from '../items/export';
import { houseOf } from '../items/house';
import type { SliderValue } from '../scenarios/spec';

interface PartInput extends Pick<Framing, 'horizon' | 'naturalEffects'> {
  source: ComparisonSource;
  part: Part;
  given: Block[];
  wording: Wording;
}

export const partChore = defineChore(
  'reports.part',
  async ({ source, part, given, wording, ...framing }: PartInput, context) => {
    const comparison = await resolveComparison(source, context);
    const labels = wording.language === 'en' ? [] : longLabelsOf(comparison.document);
    const words = new Translator({ ...wording, names: [...(wording.names ?? []), ...labels] });
    const blocks = await partBlocks(part, given, words, {
      ...framing,
      comparison,
      parents: new Map(source.scenarios.map(({ name, parent }) => [name, parent?.name])),
      ask: (requests, about) => askAll(requests, about, context),
    });
    return { blocks, untranslated: [...words.untranslated], undescribed: undescribedIn(blocks, comparison.document) };
  },
);

/** A report's language and marks. What the user has translated in any report of the project serves this one too. */
export function wordingOf({ language: own, glossaries }: Framing, session: Session): Wording {
  const { language = own ?? 'en', values } = houseOf(session);
  const others = session.project
    .list()
    .flatMap(({ type, spec }) => (type === 'report' ? [(spec as Framing).glossaries] : []));
  const entries = [...others, glossaries].flatMap((one) => Object.entries(one?.[language] ?? {}));
  const scenarios = language === 'en' ? [] : session.project.list().filter(({ type }) => type === 'scenario');
  const { numbers, dates } = values.style;
  return { language, glossary: Object.fromEntries(entries), names: scenarios.map(({ name }) => name), numbers, dates };
}

/** The part with each figure that its texts quote from an estimate written out. */
async function withQuotedFigures(
  part: Part,
  project: OpenProject,
  blocksOf: (id: ItemId) => Promise<Block[]>,
  words: Translator,
): Promise<Part> {
  const blocks = new Map<ItemId, Block[]>();
  for (const id of itemsQuotedIn(part)) {
    const { name, type } = project.item(id);
    if (!quotableTypes.includes(type))
      throw new Refusal(`#${id} is “${name}”, which is not an estimate. Insert the figure again.`);
    blocks.set(id, await blocksOf(id));
  }
  function findingOf(id: ItemId): string {
    const item = project.item(id, estimateType);
    const { job } = item.revision?.spec ?? item.spec;
    return estimateFinding(summariesOf(project.content(item), job), words);
  }
  return withTexts(part, (text) =>
    replaceQuotations(text, (quotation) => {
      const { item, block, row, column } = quotation;
      if (block === 'finding') return literal(findingOf(item));
      const quoted = quotedWords(quotation, blocks.get(item) ?? []);
      if (quoted !== undefined) return literal(words.translate(quoted.replace(/\s+/g, ' ')));
      throw new Refusal(
        `“${project.item(item).name}” no longer shows “${column}” for “${row}”. Insert another figure in its place.`,
      );
    }),
  );
}

/** The parts as the project stands, with any sliders moved. */
export async function fillParts(
  parts: Part[],
  framing: Framing,
  session: Session,
  sliderValues?: SliderValue[],
): Promise<FilledPart[]> {
  const { project } = session;
  const { cast, horizon, naturalEffects } = framing;
  const wording = wordingOf(framing, session);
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
  async function fill(written: Part, stage: Session): Promise<FilledPart> {
    const words = new Translator(wording);
    const [part, given] = [
      await withQuotedFigures(inLanguage(written, words), project, blocksOf, words),
      await taken(written),
    ];
    const chosen = needsScenarios(part) ? (part.cast ?? cast) : undefined;
    const solveAnew = part.type === 'analysis' && part.question === 'sweep';
    const source = chosen && comparisonSourceOf(project, { ...chosen, sliderValues, solveAnew });
    const filled = source
      ? await stage.work(partChore, { source, part, given, wording, horizon, naturalEffects }, 'Filling the report')
      : { blocks: await partBlocks(part, given, words), untranslated: [], undescribed: [] };
    const untranslated = [...words.untranslated, ...filled.untranslated];
    const { blocks, undescribed } = filled;
    return {
      id: part.id,
      blocks,
      ...(untranslated.length > 0 && { untranslated }),
      ...(undescribed.length > 0 && { undescribed }),
    };
  }

  const filled: FilledPart[] = [];
  for (const [place, part] of parts.entries()) {
    try {
      filled.push(await fill(part, session.stage(place / parts.length, (place + 1) / parts.length)));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      filled.push({ id: part.id, blocks: [], error: error.message });
    }
  }
  return filled;
}
