import { z } from 'zod';
import { displaySchema } from '../../scenario/display';
import { defineFeature, extendType, handler, itemId } from '../../engine/feature';
import { scenarioType } from '../scenarios/item-type';
import { comparisonOf } from '../scenarios/source';
import { sliderValueSchema } from '../scenarios/spec';
import { comparisonBlocks } from './blocks';
import { castFields, castOf } from './cast';
import { comparisonType } from './item-type';
import { likelyChore } from './likely';
import { showChore } from './show';
import { sweepChore } from './sweep';
import { whyChore } from './why';

const fields = { ...castFields, display: displaySchema.prefault({}) };

/** Questions about any scenarios against any other, whether or not the comparison is saved. None keeps anything. */
export const comparisons = defineFeature({
  types: [comparisonType],
  chores: [showChore, whyChore, likelyChore, sweepChore],
  extensions: [
    extendType(scenarioType, () => ({
      blocks: ({ id }, session) => comparisonBlocks(comparisonOf(session.project, id), session),
    })),
  ],
  handlers: {
    show: handler(
      { ...fields, parts: z.array(z.enum(['charts', 'table', 'assumptions'])) },
      ({ display, parts, ...request }, session) =>
        session.work(showChore, { cast: castOf(session.project, request), display, parts }, 'Solving'),
    ),

    why: handler(fields, ({ display, ...request }, session) =>
      session.work(whyChore, { cast: castOf(session.project, request), display }, 'Finding the causes'),
    ),

    likely: handler(fields, ({ display, ...request }, session) =>
      session.work(likelyChore, { cast: castOf(session.project, request), display }, 'Drawing shocks'),
    ),

    sweep: handler(fields, ({ display, ...request }, session) =>
      session.work(sweepChore, { cast: castOf(session.project, { ...request, live: true }), display }, 'Sweeping'),
    ),

    /** A saved comparison with its sliders turned. */
    blocks: handler(
      { id: itemId, sliderValues: z.array(sliderValueSchema).optional() },
      ({ id, sliderValues }, session) =>
        comparisonBlocks({ ...session.project.item(id, comparisonType).spec, sliderValues }, session),
    ),
  },
});
