import { z } from 'zod';
import { filterSchema } from '../../data/filter';
import { indexSchema } from '../../data/panel-index';
import { dataReferenceSchema } from '../../data/reference';
import { saveModelSchema } from '../../job/fields';

export const label = 'Panel regression';

export const panelSchema = z.strictObject({
  kind: z.literal('panel'),
  data: dataReferenceSchema,
  index: indexSchema,
  formula: z.string().min(1),
  filter: filterSchema,
  estimator: z.enum(['within', 'pooled', 'between', 'firstDifference', 'random']).default('within'),
  /** Of `within`. */
  effects: z.enum(['individual', 'time', 'twoways']).default('individual'),
  covariance: z.enum(['ordinary', 'clustered']).default('ordinary'),
  display: z.strictObject({ units: z.array(z.string()).optional() }).prefault({}),
  saveModel: saveModelSchema,
});

export type PanelJob = z.output<typeof panelSchema>;

export const estimatorsInWords: Record<PanelJob['estimator'], string> = {
  within: 'Fixed effects (within)',
  pooled: 'Pooled least squares',
  between: 'Between the units’ means',
  firstDifference: 'First differences',
  random: 'Random effects',
};
