import { z } from 'zod';
import { byName } from '../common/by-name';
import { saveModelSchema } from '../job/fields';
import { definitionSchema } from './definition';
import { outputSchema } from './outputs';

export const simulationSchema = z.strictObject({
  kind: z.literal('simulation'),
  ...definitionSchema.shape,
  outputs: byName(outputSchema).default({}),
  saveModel: saveModelSchema,
});

export type SimulationJob = z.output<typeof simulationSchema>;
