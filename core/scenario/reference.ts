import { z } from 'zod';
import { itemId, revisionId } from '../common/ids';

/** A scenario as it stands, or one of its earlier results. */
export const scenarioReference = z.strictObject({
  id: itemId,
  revision: revisionId.optional(),
  /** As what others are compared with, it stands for whatever each was built on. `id` serves those that have no parent. */
  builtOn: z.boolean().optional(),
});

export type ScenarioReference = z.output<typeof scenarioReference>;
