import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { filterSchema } from '../../data/filter';
import type { RowChoices } from '../../data/prepare';
import type { Table } from '../../data/table';
import { placementSchema } from '../../estimation/linking/link';
import { guessIndex, outlineOf } from '../../estimation/outline';
import type { Stored } from '../../project/item';
import { defineChore, defineFeature, extendType, handler, itemId } from '../../engine/feature';
import { presentResult } from '../kinds';
import { keepItem } from '../../engine/refresh';
import type { Session } from '../../engine/session';
import type { Subject } from '../data/looking';
import { dataType, subjectOf } from '../data/item-type';
import { writtenJob } from '../jobs/item-type';
import { modelType } from '../models/item-type';
import { planChore, planFor, putIntoModel, unlink, useAsModel } from './as-model';
import { breakEffectType, effectChore } from './break-effect';
import { fitSeriesChore, followingEstimates, saveFit } from './fit-series';
import { handOverChore, handOverHandlers } from './hand-over';
import { inModelChores, inModelHandlers } from './in-model';
import { estimateType } from './item-type';
import { jobExportChore } from './job-export';
import { whatMoved } from './moved';
import { keptEstimate, linkChore, relink } from './relink';
import { shownResult } from './results';
import { scenarioMovedChore } from './scenario-moved';
import { sideBySide, sideBySideSpec, sideBySideType } from './side-by-side';
import { breaksChore, whatIfNot } from './what-if';

const id = itemId;

const outlineChore = defineChore(
  'estimates.outline',
  async ({ table, ...choices }: RowChoices & { table: Stored<Table> }, { read }) =>
    outlineOf(await read(table), choices),
);

const guessChore = defineChore('estimates.guess', async ({ table, roles }: Subject, { read }) =>
  guessIndex(await read(table), roles),
);

const storedTable = (data: number, { project }: Session): Stored<Table> => project.stored(project.item(data, dataType));

export const estimates = defineFeature({
  types: [estimateType, sideBySideType, breakEffectType],
  extensions: [
    followingEstimates,
    extendType(modelType, (base) => ({
      outlastsEdit: (input) => input.type === estimateType.name,
      async compute(item, session) {
        const overlaid = await base.compute?.(item, session);
        const { links } = item.spec;
        return links ? relink(item.id, overlaid ?? session.project.content(item), links, session) : overlaid;
      },
    })),
  ],
  chores: [
    outlineChore,
    guessChore,
    jobExportChore,
    linkChore,
    planChore,
    breaksChore,
    effectChore,
    scenarioMovedChore,
    fitSeriesChore,
    handOverChore,
    ...inModelChores,
  ],
  handlers: {
    ...inModelHandlers,
    ...handOverHandlers,

    create: handler({ name: z.string(), job: writtenJob }, ({ name, job }, session) =>
      session.add(estimateType, { name, spec: { job } }),
    ),

    /** The columns of a data set that most likely hold its units and its periods. */
    guessIndex: handler({ data: id }, ({ data }, session) =>
      session.work(guessChore, subjectOf(session.project.item(data, dataType), session.project), 'Reading the data'),
    ),

    outline: handler(
      { data: id, index: z.array(z.string()).optional(), time: z.string().optional(), filter: filterSchema },
      ({ data, ...choices }, session) =>
        session.work(outlineChore, { table: storedTable(data, session), ...choices }, 'Reading the data'),
    ),

    /** An estimate's blocks for a job that may not be saved yet, and those `fields` of its result. */
    show: handler(
      { id, job: writtenJob, fields: z.array(z.string()).default([]) },
      async ({ id, job, fields }, session) => {
        const result = await shownResult(session.project.item(id, estimateType), job, session);
        return {
          kind: job.kind,
          blocks: presentResult(result, job),
          warnings: result.warnings,
          result: Object.fromEntries(Object.entries(result).filter(([field]) => fields.includes(field))),
          computeMs: result.timing.computeMs,
        };
      },
    ),

    /** Keeps the changes in a copy, and puts the estimate back to how it was last kept. */
    keepAsNew: handler({ id, name: z.string().optional() }, async ({ id, name: newName }, session) => {
      const { name, revision } = session.project.item(id, estimateType);
      if (!revision) throw new Refusal(`“${name}” has not been kept yet. Keep it first.`);
      const label = `Keep a changed copy of “${name}”`;
      const copy = session.edit(label, (editor) => editor.duplicate(id, newName ?? name));
      session.edit(label, (editor) => editor.revert(id, revision.id));
      await keepItem(copy, session);
      return copy;
    }),

    sideBySide: handler({ spec: sideBySideSpec }, ({ spec }, session) => sideBySide(spec, session)),

    saveFit: handler({ id }, ({ id }, session) => saveFit(id, session)),

    useAsModel: handler({ id }, ({ id }, session) => useAsModel(id, session)),

    planPlacement: handler(
      { id, model: id, placement: placementSchema.optional() },
      ({ id, model, placement }, session) => planFor(id, model, placement, session),
    ),

    putIntoModel: handler({ id, model: id, placement: placementSchema }, ({ id, model, placement }, session) =>
      putIntoModel(id, model, placement, session),
    ),

    unlink: handler({ model: id }, ({ model }, session) => unlink(model, session)),

    breaks: handler({ id }, async ({ id }, session) => {
      await keepItem(id, session);
      return session.work(breaksChore, keptEstimate(id, session.project), 'Listing the breaks');
    }),

    whatIfNot: handler({ id, term: z.string() }, ({ id, term }, session) => whatIfNot(id, term, session)),

    moved: handler({ id, before: z.int(), after: z.int() }, ({ id, before, after }, session) =>
      whatMoved(id, before, after, session),
    ),
  },
});
