import type { Condition } from '../../../core/data/filter';
import { itemReferredTo, referenceTo } from '../../../core/data/reference';
import { equationFor, formulaFor, type TypedEquation } from '../../../core/estimation/equation/typed';
import { partsOf } from '../../../core/estimation/formula/pickers';
import type { FormMethod } from './method';

/** The fields of a job that the shared form edits. While one is not chosen yet, it is empty. */
export interface SharedJob extends Record<string, unknown> {
  kind: string;
  data: string;
  filter: Condition[];
  index?: [string, string];
  time?: string;
  formula?: string;
  variable?: string;
  equation?: string;
  logged?: boolean;
}

export interface SharedChoices {
  data?: number;
  unit?: string;
  time?: string;
  formula?: string;
  filter?: Condition[];
}

export const dataIdOf = (job: Pick<SharedJob, 'data'>): number | undefined => itemReferredTo(String(job.data));

export const hasEquation = (job: SharedJob): job is SharedJob & TypedEquation => job.equation !== undefined;

export function choicesOf(job: SharedJob, columns: readonly string[]): SharedChoices {
  const formula = hasEquation(job) ? formulaFor(job, columns) : job.variable ? `${job.variable} ~ 1` : job.formula;
  return { data: dataIdOf(job), unit: job.index?.[0], time: job.index?.[1] ?? job.time, formula, filter: job.filter };
}

/** The fields that say which rows a job reads. */
export const rowFields = (method: FormMethod, { data, unit = '', time = '', filter = [] }: SharedChoices) => ({
  data: data ? referenceTo(data) : '',
  ...(method.data === 'panel' ? { index: [unit, time] as [string, string] } : { time }),
  filter,
});

function sharedFields(method: FormMethod, { formula = '', ...choices }: SharedChoices) {
  const fields = { kind: method.kind, ...rowFields(method, choices) };
  if (method.writes === 'equation') return { ...fields, ...equationFor(formula) };
  return { ...fields, ...(method.writes ? { variable: partsOf(formula)?.outcome ?? '' } : { formula }) };
}

/** The job with its defaults filled in, so that a form can bind to them. Its shared fields may still be empty. */
export function withDefaults(method: FormMethod, written: Record<string, unknown>): SharedJob {
  const standIns = sharedFields(method, { data: 1, unit: 'u', time: 't', formula: 'y ~ 1' });
  const filled = method.schema.safeParse({ ...written, ...standIns }).data ?? written;
  const shared = Object.entries(sharedFields(method, {})).map(([field, empty]) => [field, written[field] ?? empty]);
  // A job from the command line may leave its index or its time to the default.
  const field = method.data === 'panel' ? 'index' : 'time';
  const absentIndex = written.data && written[field] === undefined ? { [field]: undefined } : {};
  return { ...filled, ...Object.fromEntries(shared), ...absentIndex } as SharedJob;
}

export const newJob = (method: FormMethod, choices: SharedChoices): SharedJob =>
  withDefaults(method, { ...structuredClone(method.start), ...sharedFields(method, choices) });

/** What must be chosen next, before the job can run. */
export function nextChoice(job: SharedJob, method: FormMethod): string | undefined {
  if (!job.data) return 'the data';
  if (job.index?.[0] === '') return 'the column of units';
  if (job.index?.[1] === '' || job.time === '') return 'the column of periods';
  if (job.variable?.trim() === '') return 'a variable';
  if ((job.formula ?? job.equation)?.trim() === '') return 'an outcome';
  return method.needsRegressor && /~\s*[01]\s*$/.test(job.formula ?? '') ? 'a regressor' : undefined;
}

/** What the user said of one outcome, that it is in logarithms, does not hold of the next. */
export function setFormula(job: SharedJob, formula: string): void {
  const [before, after] = [job.formula ?? '', formula].map((text) => text.split('~')[0].trim());
  if (after !== before) delete job.logged;
  job.formula = formula;
}
