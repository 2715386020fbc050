import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { formatOf, type BlockDocument } from '../../export/write/write-blocks';
import { formatDate } from '../../export/house-style';
import { Translator, untranslatedWarnings } from '../../report/translator';
import { defineItemType } from '../../engine/feature';
import type { Item } from '../../engine/item-graph';
import type { Session } from '../../engine/session';
import { writeDocument } from '../items/export';
import type { FilledPart } from '../../report/fill';
import { fillParts, wordingOf } from './fill';
import { solvedAhead } from './solved-ahead';
import { provenanceBlocks } from './provenance';
import { scenariosIn, inputsOf, reportSpec, type ReportSpec } from '../../report/parts';

type Report = Item<ReportSpec, undefined>;

export interface FilledReport extends Omit<BlockDocument, 'blocks'> {
  parts: FilledPart[];
  /** What is left in English. */
  untranslated?: string[];
}

export async function fillReport({ name, spec, reason }: Report, session: Session): Promise<FilledReport> {
  const { project } = session;
  const wording = wordingOf(spec, session);
  const words = new Translator(wording);
  const parts = await fillParts(spec.parts, spec, session);
  if (spec.provenance) parts.push({ id: 'provenance', blocks: provenanceBlocks(spec, project, wording, words) });
  const scenarios = scenariosIn(spec)
    .flatMap((cast) => cast.scenarios)
    .flatMap(({ id }) => project.everything().get(id)?.name ?? []);
  const subtitle =
    formatDate(new Date().toISOString(), wording, wording.language) +
    (reason ? ` · ${words.say('Out of date.')} ${reason}` : '');
  const title = words.translate(name);
  const untranslated = [...new Set([...words.untranslated, ...parts.flatMap((part) => part.untranslated ?? [])])];
  return {
    title,
    subtitle,
    untranslated,
    locale: words.locale,
    scenarios: [...new Set(scenarios)].map(words.translate),
    parts,
  };
}

/** Refuses a report with a hole in it, which nobody should send or freeze unawares. */
export async function reportDocument(report: Report, session: Session): Promise<BlockDocument> {
  const { parts, untranslated = [], ...document } = await fillReport(report, session);
  const failed = parts.findIndex((part) => part.error);
  if (failed >= 0) {
    const heading = parts
      .slice(0, failed)
      .flatMap(({ blocks }) => blocks)
      .findLast((block) => block.type === 'heading');
    const where = heading ? `, under “${heading.text}”,` : '';
    throw new Refusal(`Part ${failed + 1} of “${report.name}”${where} cannot be filled. ${parts[failed].error}`);
  }
  return {
    ...document,
    warnings: untranslatedWarnings(untranslated),
    blocks: parts.flatMap((part) => part.blocks.map((block) => ({ ...block, id: `${part.id} ${block.id}` }))),
  };
}

/** A report keeps no figures: it shows those that its scenarios and estimates keep. */
export const reportType = defineItemType<ReportSpec, undefined>({
  name: 'report',
  spec: reportSpec,
  inputs: inputsOf,
  blocks: async (item, session) => (await reportDocument(item, session)).blocks,
  async write(item, fileName, session) {
    const document = await reportDocument(item, session);
    const sliders = formatOf(fileName).hasSliders ? await solvedAhead(item.spec, document.blocks, session) : undefined;
    return writeDocument({ ...document, sliders }, fileName, session);
  },
});

const frozenSpec = z.object({ frozenAt: z.string() });

export type FrozenSpec = z.output<typeof frozenSpec>;

/** A report's blocks as they were. It rests on nothing, so it never changes. */
export const frozenReportType = defineItemType<FrozenSpec, BlockDocument>({
  name: 'frozen-report',
  spec: frozenSpec,
  blocks: async (item, { project }) => project.content(item).blocks,
  write: (item, fileName, session) => writeDocument(session.project.content(item), fileName, session),
});
