import type { Refusal } from '../../../../../core/common/refusal';
import { capitalised } from '../../../../../core/common/words';
import { pathOf } from '../../../../../core/data/reference';
import { inputsOf } from '../../../../../core/estimation/system/draft';
import { fillsInWords } from '../../../../../core/estimation/system/fill/names';
import type { FillMethod, WrittenModule, WrittenSystemJob } from '../../../../../core/estimation/system/job';
import { moduleType } from '../../../../../core/estimation/system/module-type';
import type { Option } from '../../../../controls/options';

export type Job = WrittenSystemJob;

export interface Variable {
  name: string;
  description?: string;
}

export const dataSetsOf = (job: Job): string[] => [job.data ?? []].flat().map(pathOf);

export const tabs = ['Modules', 'Equation', 'Diagnostics', 'Fit', 'Forecast', 'Evaluation', 'Sensitivity'] as const;

/** The parts of a job that run only when they are asked for, each with a tab of its own. */
const analyses = {
  Forecast: {
    field: 'forecast',
    start: {},
    title: 'No forecast yet',
    text: 'Carry the exogenous variables forward, or give their paths, and solve the system with bands.',
    action: 'Forecast',
  },
  Evaluation: {
    field: 'evaluation',
    start: { sampleShare: 0.9 },
    title: 'How well would it have forecast?',
    text: 'Estimates the whole system again on the data up to each of some past dates, and compares its forecasts with what happened.',
    action: 'Evaluate',
  },
  Sensitivity: {
    field: 'sensitivity',
    start: { size: 0.1 },
    title: 'What does the forecast depend on?',
    text: 'Changes one exogenous variable at a time, and shows how each module responds.',
    action: 'Measure',
  },
} as const;

export const analysisOf = (tab: string) =>
  Object.hasOwn(analyses, tab) ? analyses[tab as keyof typeof analyses] : undefined;

/** The job with only the analysis that a tab shows, so that a long evaluation or a bad path holds up no other tab. */
export function jobFor(job: Job, tab: string): Job {
  const { forecast: _forecast, evaluation: _evaluation, sensitivity: _sensitivity, ...estimation } = job;
  const field = analysisOf(tab)?.field;
  return field ? { ...estimation, [field]: job[field] } : estimation;
}

const fillHints: [FillMethod, string][] = [
  ['ar', 'On its own past, with seasons, outliers and steps.'],
  ['last', 'Holds the variable where it is.'],
  ['arima', 'Chooses its own orders. It ignores seasons.'],
  ['ets', 'A level and perhaps a trend. It ignores seasons.'],
];

export const fillOptions: Option<FillMethod>[] = fillHints.map(([value, hint]) => ({
  value,
  label: capitalised(fillsInWords[value]),
  hint,
}));

/** The variables of the data, and those that identities define. */
export function withIdentities(variables: readonly Variable[], modules: readonly WrittenModule[]): Variable[] {
  const defined = modules
    .filter(({ type, dependent }) => type === moduleType.identity && dependent)
    .map(({ dependent }) => dependent);
  const further = [...new Set(defined)].filter((name) => !variables.some((variable) => variable.name === name));
  return [...variables, ...further.map((name) => ({ name }))];
}

/** A refusal's message, if its cause lies in this module or in a variable that it names. */
export function faultIn(error: Refusal | undefined, module: WrittenModule, place: number): string | undefined {
  const { field = '', variable = '' } = error?.culprit ?? {};
  if (field.startsWith('modules.')) return field.split('.')[1] === String(place) ? error?.message : undefined;
  return variable && [module.dependent, ...(inputsOf(module) ?? [])].includes(variable) ? error?.message : undefined;
}
