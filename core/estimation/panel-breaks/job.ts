import { z } from 'zod';
import { byName } from '../../common/by-name';
import { filterSchema } from '../../data/filter';
import { indexSchema } from '../../data/panel-index';
import { dataReferenceSchema } from '../../data/reference';
import { isRegularExpression, probabilitySchema } from '../../job/fields';
import { effectNames } from '../formula/effect-names';
import { equationFields } from '../search/job-fields';
import { saturationSchema } from '../search/settings';

export const label = 'Breaks in a panel';

const labels = z.array(z.union([z.string(), z.number()]));
const names = z.array(z.string().min(1));
const periods = z.union([labels, byName(labels)]).optional();
const byUnit = z.strictObject({ units: labels.optional(), periods });
const whole = z.strictObject({}).optional();
const cluster = z.enum(['none', 'unit', 'time', 'twoways']);

export const panelBreaksSchema = z.strictObject({
  kind: z.literal('panel-breaks'),
  data: dataReferenceSchema,
  filter: filterSchema,
  index: indexSchema,
  ...equationFields,
  effects: z.enum(effectNames).default('twoways'),
  dropMissing: z.boolean().default(true),
  indicators: z
    .strictObject({
      impulse: whole,
      commonStep: whole,
      commonImpulse: whole,
      step: byUnit.optional(),
      commonSlope: z.strictObject({ variables: names.optional(), periods }).optional(),
      slope: byUnit.extend({ variables: names.optional() }).optional(),
      trend: byUnit.optional(),
      user: z.strictObject({ columns: names }).optional(),
    })
    .default({}),
  saturation: saturationSchema.prefault({}),
  cluster: cluster.default('none'),
  robust: z
    .strictObject({
      type: z.enum(['HC0', 'HC1', 'HC2', 'HC3', 'HC4', 'sss']).default('HC0'),
      cluster: cluster.default('unit'),
      hac: z.boolean().default(false),
      lag: z.int().min(0).optional(),
    })
    .optional(),
  uncertainty: z
    .strictObject({ range: z.int().min(1).max(200).default(15), level: probabilitySchema.default(0.99) })
    .optional(),
  counterfactual: z.strictObject({ horizon: z.int().min(0).default(5) }).optional(),
  include: z.array(z.enum(['effectGrid', 'residualDifference', 'within'])).default([]),
  /** How the charts are drawn. It changes no figure. */
  display: z
    .strictObject({
      title: z.string().optional(),
      undoLog: z.boolean().default(false),
      zeroLine: z.boolean().default(false),
      sharedAxis: z.boolean().default(false),
      unitsPerPage: z.int().min(1).default(16),
      onlyUnitsWithBreaks: z.boolean().default(false),
      hide: z.string().refine(isRegularExpression, 'not a regular expression').optional(),
    })
    .prefault({}),
});

export type PanelBreaksJob = z.output<typeof panelBreaksSchema>;

export type Clustering = z.output<typeof cluster>;
