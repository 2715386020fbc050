import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import type { ItemId } from '../../project/item';
import { isPicture } from '../../blocks/blocks';
import { formatDate } from '../../export/house-style';
import { writers } from '../../export/write/writers';
import { defineFeature, handler, itemId, onHook } from '../../engine/feature';
import type { Session } from '../../engine/session';
import { itemBlocks, writeDocument } from '../items/export';
import { modelExported, modelImported } from '../models/hooks';
import { following, rebased } from '../scenarios/rebase';
import { sliderValueSchema } from '../scenarios/spec';
import { addBlock } from './add';
import { briefingChore, fillPattern, makeBriefing, savePattern } from './briefing';
import { estimateBriefing } from './estimate-briefing';
import { fillParts, partChore, wordingOf } from './fill';
import { houseHandlers } from './house-handlers';
import { reportsForFile } from './for-file';
import { adoptStoredReports } from './from-model';
import { fillReport, frozenReportType, reportDocument, reportType, type FilledReport } from './item-types';
import { provenanceBlocks } from './provenance';
import { shownVariables } from './shown-variables';
import { presentedSliders } from './sliders';
import { blockSchema, partSchema, framingSchema, type Framing } from '../../report/parts';

const id = itemId;

async function freeze(report: ItemId, session: Session): Promise<ItemId> {
  const item = session.project.item(report, reportType);
  const content = await reportDocument(item, session);
  const frozenAt = new Date().toISOString();
  const fields = { name: `${item.name}, ${formatDate(frozenAt)}`, notes: item.notes, spec: { frozenAt }, content };
  return session.edit(`Freeze “${item.name}”`, (editor) => editor.create(frozenReportType, fields));
}

export const reports = defineFeature({
  types: [reportType, frozenReportType],
  hooks: [
    onHook(modelImported, adoptStoredReports),
    onHook(modelExported, reportsForFile),
    onHook(rebased, (rebase, editor, { project }) => {
      for (const { id, spec } of project.list(reportType)) {
        const follow = <One extends Pick<Framing, 'cast'>>(one: One): One =>
          one.cast ? { ...one, cast: following(one.cast, rebase) } : one;
        const followed = { ...follow(spec), parts: spec.parts.map(follow) };
        if (!isDeepStrictEqual(followed, spec)) editor.update(id, { spec: followed });
      }
    }),
  ],
  chores: [partChore, briefingChore],
  handlers: {
    /** Parts as they are being edited, or with a presenter's sliders turned. Nothing is kept. */
    fill: handler(
      {
        parts: z.array(partSchema),
        ...framingSchema.shape,
        sliderValues: z.array(sliderValueSchema).optional(),
      },
      ({ parts, sliderValues, ...framing }, session) => fillParts(parts, framing, session, sliderValues),
    ),

    provenance: handler({ id }, ({ id }, session) => {
      const { spec } = session.project.item(id, reportType);
      return provenanceBlocks(spec, session.project, wordingOf(spec, session));
    }),

    sliders: handler({ ids: z.array(id) }, ({ ids }, { project }) => presentedSliders(ids, project)),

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

    savePattern: handler({ id, name: z.string().trim().min(1) }, ({ id, name }, session) =>
      savePattern(id, name, session),
    ),

    fillPattern: handler({ name: z.string(), from: id }, ({ name, from }, session) => fillPattern(name, from, session)),

    ...houseHandlers,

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
        writeDocument({ title, blocks: [block] }, fileName, session, isPicture(block)),
    ),

    /** Each of an item's charts and networks as a file. */
    writePictures: handler({ id, fileName: z.string() }, async ({ id, fileName }, session) => {
      const [{ name: title }, blocks] = [session.project.item(id), await itemBlocks(id, session)];
      if (!blocks.some(isPicture)) throw new Refusal(`“${title}” has no chart or network. Export it whole instead.`);
      return writeDocument({ title, blocks }, fileName, session, true);
    }),
  },
});
