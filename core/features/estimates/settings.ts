import { unlessRefused } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { differingSettings, type Settings } from '../../estimation/present/settings';
import type { EquationSummary } from '../../estimation/present/summary';
import type { JobSpec } from '../jobs/item-type';
import { checkJob, estimatorOf, type Result } from '../kinds';
import type { OpenProject } from '../../engine/open-project';
import { referencesIn } from '../jobs/project-job';
import type { Estimate } from './results';

/** A job's choices, with its defaults filled in and its data by name. */
export function settingsOf(job: JobSpec['job'], project: OpenProject): Settings {
  const data = referencesIn(job).map((id) => project.everything().get(id)?.name ?? '');
  const checked = checkJob(job).job as Settings;
  return { ...checked, dataName: listInWords(data), ...estimatorOf(job)?.settings?.(checked) };
}

/** The formula, and the settings that differ from those of the revision before. */
export function revisionLabel({ spec: { job }, revision }: Estimate, project: OpenProject): string {
  const kept = revision?.spec.job ?? job;
  const [, changed = []] =
    unlessRefused(() => differingSettings([kept, job].map((one) => settingsOf(one, project)))) ?? [];
  const formula = job.formula ?? job.equation ?? job.variable;
  const parts = changed.map(({ label, value }) => `${label}: ${value}`);
  return [...(typeof formula === 'string' ? [formula] : []), ...parts].join('; ') || 'Kept';
}

export const summariesOf = (result: Result, job: JobSpec['job']): EquationSummary[] =>
  estimatorOf(job)?.summary(result, checkJob(job).job) ?? [];
