import { z } from 'zod';
import { byName } from '../../common/by-name';
import { defineFeature, extendType, handler, onHook } from '../../engine/feature';
import { displaySchema } from '../../scenario/display';
import { anyRequestSchema } from '../../scenario/questions/questions';
import { tabNames } from '../../scenario/tabs';
import { scenarioType } from '../scenarios/item-type';
import { following, rebased } from '../scenarios/rebase';
import { comparisonOf } from '../scenarios/source';
import { comparisonType, writeJob } from './item-type';
import { jobExportChore } from './job-export';
import { comparisonBlocks, show, showChore } from './show';
import { comparedFields } from './source';

const askedFields = {
  display: displaySchema.prefault({}),
  parts: z.array(z.enum(tabNames)).default([]),
  requests: byName(anyRequestSchema).optional(),
};

/** Questions about any scenarios against any other, whether or not the comparison is saved. */
export const comparisons = defineFeature({
  types: [comparisonType],
  chores: [showChore, jobExportChore],
  extensions: [
    extendType(scenarioType, () => ({
      blocks: ({ id }, session) => comparisonBlocks(comparisonOf(session.project, id), session),
      write: ({ id, state }, fileName, session) =>
        writeJob({ ...comparisonOf(session.project, id), solveAnew: state === 'edited' }, fileName, session),
    })),
  ],
  hooks: [
    onHook(rebased, (rebase, editor, { project }) => {
      for (const { id, spec } of project.list(comparisonType)) {
        const followed = following(spec, rebase);
        if (followed !== spec) editor.update(id, { spec: followed });
      }
    }),
  ],
  handlers: {
    show: handler({ ...comparedFields, ...askedFields }, show),
  },
});
