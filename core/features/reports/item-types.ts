import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import type { BlockDocument } from '../../export/write/write-blocks';
import { defineItemType, type ItemType } from '../../engine/feature';
import type { Item } from '../../engine/item-graph';
import type { Session } from '../../engine/session';
import { writeChore } from '../items/export';
import type { FilledPart } from '../../report/fill';
import { fillParts } from './fill';
import { dateInWords, provenanceBlocks } from './provenance';
import { scenariosIn, inputsOf, reportSpec, type ReportSpec } from '../../report/parts';

type Report = Item<ReportSpec, undefined>;

export interface FilledReport extends Omit<BlockDocument, 'blocks'> {
  parts: FilledPart[];
}

export async function fillReport({ name, spec, reason }: Report, session: Session): Promise<FilledReport> {
  const { project } = session;
  const parts = await fillParts(spec.parts, spec.cast, session);
  if (spec.provenance) parts.push({ id: 'provenance', blocks: provenanceBlocks(spec, project) });
  const scenarios = scenariosIn(spec)
    .flatMap((cast) => cast.scenarios)
    .flatMap(({ id }) => project.everything().get(id)?.name ?? []);
  const subtitle = dateInWords(new Date().toISOString()) + (reason ? ` · Out of date. ${reason}` : '');
  return { title: name, subtitle, scenarios: [...new Set(scenarios)], parts };
}

/** Refuses a report with a hole in it, which nobody should send or freeze unawares. */
export async function reportDocument(report: Report, session: Session): Promise<BlockDocument> {
  const { parts, ...document } = await fillReport(report, session);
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
    blocks: parts.flatMap((part) => part.blocks.map((block) => ({ ...block, id: `${part.id} ${block.id}` }))),
  };
}

function shownAs<Spec, Content>(
  documentOf: (item: Item<Spec, Content>, session: Session) => Promise<BlockDocument>,
): Pick<ItemType<Spec, Content>, 'blocks' | 'write'> {
  return {
    blocks: async (item, session) => (await documentOf(item, session)).blocks,
    write: async (item, fileName, session) =>
      session.work(writeChore, { document: await documentOf(item, session), fileName }, `Writing ${fileName}`),
  };
}

/** A report keeps no figures: it shows those that its scenarios and estimates keep. */
export const reportType = defineItemType<ReportSpec, undefined>({
  name: 'report',
  spec: reportSpec,
  inputs: inputsOf,
  ...shownAs(reportDocument),
});

const frozenSpec = z.object({ frozenAt: z.string() });

export type FrozenSpec = z.output<typeof frozenSpec>;

/** A report's blocks as they were. It rests on nothing, so it never changes. */
export const frozenReportType = defineItemType<FrozenSpec, BlockDocument>({
  name: 'frozen-report',
  spec: frozenSpec,
  ...shownAs<FrozenSpec, BlockDocument>(async (item, { project }) => project.content(item)),
});
