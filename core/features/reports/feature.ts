import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import type { ItemId } from '../../project/item';
import { isPicture, type Block } from '../../blocks/blocks';
import { writeBlocks } from '../../export/write/write-blocks';
import { writers } from '../../export/write/writers';
import { defineChore, defineFeature, handler, itemId, onHook } from '../../engine/feature';
import type { Session } from '../../engine/session';
import { itemBlocks } from '../items/export';
import { modelExported, modelImported } from '../models/hooks';
import { sliderValueSchema } from '../scenarios/spec';
import { addBlock } from './add';
import { briefingChore, makeBriefing } from './briefing';
import { estimateBriefing } from './estimate-briefing';
import { fillParts, partChore } from './fill';
import { reportsForFile } from './for-file';
import { adoptStoredReports } from './from-model';
import { fillReport, frozenReportType, reportDocument, reportType, type FilledReport } from './item-types';
import { dateInWords, provenanceBlocks } from './provenance';
import { shownVariables } from './shown-variables';
import { blockSchema, partSchema, reportScenariosSchema } from '../../report/parts';

const id = itemId;

/** Blocks that stand alone, so that a PDF is cut to each picture's size. */
const looseChore = defineChore(
  'reports.writeLoose',
  ({ title, blocks, fileName }: { title: string; blocks: Block[]; fileName: string }) =>
    writeBlocks({ title, blocks }, fileName, { pictures: blocks.some(isPicture) }),
);

async function freeze(report: ItemId, session: Session): Promise<ItemId> {
  const item = session.project.item(report, reportType);
  const content = await reportDocument(item, session);
  const frozenAt = new Date().toISOString();
  const fields = { name: `${item.name}, ${dateInWords(frozenAt)}`, notes: item.notes, spec: { frozenAt }, content };
  return session.edit(`Freeze “${item.name}”`, (editor) => editor.create(frozenReportType, fields));
}

export const reports = defineFeature({
  types: [reportType, frozenReportType],
  hooks: [onHook(modelImported, adoptStoredReports), onHook(modelExported, reportsForFile)],
  chores: [partChore, briefingChore, looseChore],
  handlers: {
    /** Parts as they are being edited, or with a presenter's sliders turned. Nothing is kept. */
    fill: handler(
      {
        parts: z.array(partSchema),
        cast: reportScenariosSchema.optional(),
        sliderValues: z.array(sliderValueSchema).optional(),
      },
      ({ parts, cast, sliderValues }, session) => fillParts(parts, cast, session, sliderValues),
    ),

    provenance: handler({ id }, ({ id }, { project }) => provenanceBlocks(project.item(id, reportType).spec, project)),

    variables: handler({ id }, ({ id }, session) => shownVariables(session.project.item(id, reportType).spec, session)),

    /** A whole report or a frozen copy, to present. */
    whole: handler({ id }, async ({ id }, session): Promise<FilledReport> => {
      const { project } = session;
      if (project.item(id).type === reportType.name) return fillReport(project.item(id, reportType), session);
      const { blocks, ...document } = project.content(project.item(id, frozenReportType));
      return { ...document, parts: [{ id: 'frozen', blocks }] };
    }),

    add: handler(
      { block: blockSchema, from: id.optional(), remake: partSchema.optional(), report: id.optional() },
      addBlock,
    ),

    briefing: handler({ from: id }, ({ from }, session) =>
      (session.project.item(from).type === 'estimate' ? estimateBriefing : makeBriefing)(from, session),
    ),

    formats: handler({}, () =>
      writers.map(({ endings: [ending], document, picture, ...words }) => ({
        ...words,
        ending,
        isDocument: !!document,
        isPicture: !!picture,
      })),
    ),

    freeze: handler({ id }, ({ id }, session) => freeze(id, session)),

    /** One block from the screen, as a file. */
    writeBlock: handler(
      { block: blockSchema, title: z.string(), fileName: z.string() },
      ({ block, title, fileName }, session) =>
        session.work(looseChore, { title, blocks: [block], fileName }, `Writing ${fileName}`),
    ),

    /** Each of an item's charts and networks as a file. */
    writePictures: handler({ id, fileName: z.string() }, async ({ id, fileName }, session) => {
      const [{ name: title }, blocks] = [session.project.item(id), await itemBlocks(id, session)];
      if (!blocks.some(isPicture)) throw new Refusal(`“${title}” has no chart or network. Export it whole instead.`);
      return session.work(looseChore, { title, blocks, fileName }, 'Drawing the charts');
    }),
  },
});
