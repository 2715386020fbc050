import { z } from 'zod';
import { displaySchema } from '../../scenario/display';
import { defineItemType } from '../../engine/feature';
import { scenarioReference } from '../scenarios/spec';
import { comparisonBlocks } from './blocks';

const spec = z.object({
  against: scenarioReference,
  scenarios: z.array(scenarioReference),
  display: displaySchema.prefault({}),
});

export type ComparisonSpec = z.output<typeof spec>;

/** It keeps no figures of its own: it shows those that its scenarios keep. */
export const comparisonType = defineItemType<ComparisonSpec, undefined>({
  name: 'comparison',
  spec,
  inputs: ({ against, scenarios }) => [against, ...scenarios].map(({ id }) => id),
  blocks: (item, session) => comparisonBlocks(item.spec, session),
});
