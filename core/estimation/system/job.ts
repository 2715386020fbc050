import { z } from 'zod';
import { byName } from '../../common/by-name';
import { dataReferenceSchema } from '../../data/reference';
import { dictionaryRowsSchema } from '../../data/remote/dictionary';
import { isRegularExpression, probabilitySchema, sampleFields, saveModelSchema, seedSchema } from '../../job/fields';
import { moduleType } from './module-type';

export const label = 'Module system';

const lagLimit = z.int().min(0).max(60);

const logs = z.enum(['both', 'y', 'x', 'none']);
const form = z.enum(['ardl', 'ecm']);
const fill = z.enum(['ar', 'last', 'arima', 'ets']);
const draws = z.int().min(1).max(100_000).default(100);
const bandMethod = z.enum(['recursive', 'osem']).default('recursive');

const saturation = z.strictObject({
  indicators: z.array(z.enum(['impulse', 'step', 'trend'])),
  significance: probabilitySchema,
  maxBlockSize: z.int().min(1),
  finalBlockSize: z.int().min(1).nullable(),
  stepsFirst: z.boolean(),
});

const reduction = z.strictObject({
  significance: probabilitySchema,
  keepPattern: z.string().refine(isRegularExpression, 'It is not a regular expression').optional(),
});

export type SaturationOptions = z.infer<typeof saturation>;
type ReductionOptions = z.infer<typeof reduction>;

export const defaultSaturation: SaturationOptions = {
  indicators: ['impulse', 'step'],
  significance: 0.01,
  maxBlockSize: 20,
  finalBlockSize: 30,
  stepsFirst: false,
};

const defaultReduction: ReductionOptions = { significance: 0.01 };

/** The job sets these for all modules, and a module's `options` for itself. `null` turns a stage off. */
const writtenOptions = z.strictObject({
  ...sampleFields,
  logs: logs.optional(),
  /** Whether a regressor is in logs, where that is not as `logs` says. */
  inLogs: byName(z.boolean()).optional(),
  trend: z.boolean().optional(),
  form: form.optional(),
  maxAr: lagLimit.optional(),
  maxDl: lagLimit.optional(),
  saturation: saturation.partial().nullable().optional(),
  reduction: reduction.partial().nullable().optional(),
});

export type WrittenOptions = z.infer<typeof writtenOptions>;

const writtenModule = z.strictObject({
  type: z.enum(moduleType, 'The type of a module is "n" (estimated) or "d" (an identity)'),
  dependent: z.string().trim().min(1, 'A module needs the name of the variable that it explains'),
  independent: z.string().default(''),
  /** The variable's full name, over that of the dictionary or the data. */
  description: z.string().optional(),
  options: writtenOptions.optional(),
});

export type WrittenModule = z.input<typeof writtenModule>;

const forecastSchema = z.strictObject({
  horizon: z.int().min(1).max(1200).default(10),
  exogenous: byName(byName(z.number().nullable())).optional(),
  fill: fill.default('ar'),
  fillLags: lagLimit.default(4),
  draws,
  bandMethod,
});

export const systemSchema = z.strictObject({
  kind: z.literal('system'),
  modules: z.array(writtenModule).min(1, 'A system needs at least one module'),
  data: z.union([dataReferenceSchema, z.array(dataReferenceSchema)]).optional(),
  dictionary: z.union([dataReferenceSchema, dictionaryRowsSchema]).optional(),
  primarySource: z.enum(['local', 'download']).optional(),
  saveData: z.string().min(1).optional(),
  saveModel: saveModelSchema,
  commonSample: z.boolean().default(true),
  ...writtenOptions.shape,
  seed: seedSchema,
  forecast: forecastSchema.optional(),
  evaluation: z
    .strictObject({
      sampleShare: probabilitySchema.default(0.5),
      fill: z.array(fill).min(1).default(['ar']),
      draws,
      bandMethod,
    })
    .optional(),
  sensitivity: z.strictObject({ size: z.number().gt(-1).default(0.5) }).optional(),
  /** What the charts of the fit and the forecast show: by default, the modelled variables. */
  display: z.strictObject({ variables: z.array(z.string()).optional(), from: z.string().optional() }).optional(),
});

export type SystemJob = z.output<typeof systemSchema>;
export type WrittenSystemJob = z.input<typeof systemSchema>;
export type ForecastOptions = z.output<typeof forecastSchema>;
export type FillMethod = z.infer<typeof fill>;
export type BandMethod = z.output<typeof bandMethod>;

export interface ModuleOptions {
  start?: string;
  end?: string;
  logs: z.infer<typeof logs>;
  inLogs: Record<string, boolean>;
  trend: boolean;
  form: z.infer<typeof form>;
  maxAr: number;
  maxDl: number;
  saturation: SaturationOptions | null;
  reduction: ReductionOptions | null;
}

function stageOptions<Stage extends object>(
  defaults: Stage,
  ofJob: Partial<Stage> | null | undefined,
  own: Partial<Stage> | null | undefined,
): Stage | null {
  if (own === null || (own === undefined && ofJob === null)) return null;
  const given = [...Object.entries(ofJob ?? {}), ...Object.entries(own ?? {})];
  return { ...defaults, ...Object.fromEntries(given.filter(([, value]) => value !== undefined)) };
}

/** A module's own options over the job's, and those over the defaults, field by field. */
export function resolveOptions(job: WrittenOptions, own: WrittenOptions = {}): ModuleOptions {
  return {
    start: own.start ?? job.start,
    end: own.end ?? job.end,
    logs: own.logs ?? job.logs ?? 'both',
    inLogs: { ...job.inLogs, ...own.inLogs },
    trend: own.trend ?? job.trend ?? true,
    form: own.form ?? job.form ?? 'ardl',
    maxAr: own.maxAr ?? job.maxAr ?? 4,
    maxDl: own.maxDl ?? job.maxDl ?? 4,
    saturation: stageOptions(defaultSaturation, job.saturation, own.saturation),
    reduction: stageOptions(defaultReduction, job.reduction, own.reduction),
  };
}

export const regressorIsLogged = ({ logs, inLogs }: ModuleOptions, name: string): boolean =>
  Object.hasOwn(inLogs, name) ? inLogs[name] : logs === 'both' || logs === 'x';
