import { z } from 'zod';
import { byName } from '../common/by-name';
import { dataReferenceSchema } from '../data/reference';
import { saveModelSchema } from '../job/fields';
import { editSchema } from '../model/edit';
import { solverSettingsSchema } from '../model/solve/options';
import { attributionMethodSchema } from './attribution/result';
import { datatypeSchema } from './datatypes';
import { periodFields, spanFields } from './periods';
import { stepSchema } from './steps/list';
import { sweepFields } from './sweep/request';
import { drawFields, thresholdSchema } from './uncertainty/request';
import { readingFields } from './views/spec';

const framesFields = { scenario: z.string().optional(), against: z.string().default('baseline'), ...spanFields };

const request = <Type extends string, Fields extends z.ZodRawShape>(type: Type, fields: Fields) =>
  z.strictObject({ type: z.literal(type), ...framesFields, ...fields });

const method = attributionMethodSchema.default('oneAtATime');
const links = z.int().min(0).default(1);

const requestSchema = z.discriminatedUnion('type', [
  request('table', { ...readingFields, ...periodFields }),
  request('variables', {
    variables: z.string().default('*'),
    only: z.enum(['endogenous', 'exogenous', 'fixable', 'notFitted']).optional(),
    flag: z.string().optional(),
  }),
  request('structure', {}),
  request('equation', { variable: z.string(), up: links, down: links }),
  request('residuals', { variables: z.string().default('#ENDO'), ...periodFields }),
  request('fixed', {}),
  request('assumptions', {}),
  request('equationAttribution', {
    variable: z.string(),
    overTime: z.boolean().default(false),
    method,
    ...periodFields,
  }),
  request('modelAttribution', {
    variables: readingFields.variables,
    groups: byName(z.string()).optional(),
    method,
    ...periodFields,
  }),
  request('bands', {
    ...readingFields,
    datatype: datatypeSchema.default('level'),
    ...periodFields,
    ...drawFields,
    thresholds: z.array(thresholdSchema).default([]),
  }),
  request('sweep', {
    ...readingFields,
    datatype: datatypeSchema.default('difpctlevel'),
    ...periodFields,
    ...sweepFields,
  }),
]);

export const scenarioSchema = z.strictObject({
  name: z.string().min(1),
  parent: z.string().default('baseline'),
  steps: z.array(stepSchema).default([]),
});

export const simulationSchema = z.strictObject({
  kind: z.literal('simulation'),
  model: z.string().min(1).optional(),
  equations: z.string().optional(),
  data: dataReferenceSchema.optional(),
  ...spanFields,
  solver: solverSettingsSchema.optional(),
  edits: z.array(editSchema).default([]),
  scenarios: z.array(scenarioSchema).default([]),
  outputs: byName(requestSchema).default({}),
  saveModel: saveModelSchema,
});

export type SimulationJob = z.output<typeof simulationSchema>;
export type Request = z.output<typeof requestSchema>;
export type RequestOf<Type extends Request['type']> = Extract<Request, { type: Type }>;
