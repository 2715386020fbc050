import { isDeepStrictEqual } from 'node:util';
import { RecentlyUsed } from '../../../common/recently-used';
import { hashValue } from '../../../project/hash';
import type { Item } from '../../item-graph';
import { checkJob, type Result } from '../../kinds';
import type { OpenProject } from '../../open-project';
import type { Session } from '../../session';
import type { JobSpec } from '../jobs/item-type';
import { projectJob, runChore } from '../jobs/project-job';

export type Estimate = Item<JobSpec, Result>;

/** The part of a job that decides its figures. The rest says only how they are shown. */
function deciding(written: object): object {
  const { display: _display, notes: _notes, plots: _plots, ...rest } = checkJob(written).job as Record<string, unknown>;
  return rest;
}

const recentRuns = new WeakMap<OpenProject, RecentlyUsed<string, Result>>();

/** A job's result on the data as they now are. The last few are remembered, so that keeping one costs nothing. */
export async function freshResult(job: object, session: Session, message = 'Estimating'): Promise<Result> {
  const { project } = session;
  const prepared = projectJob(job, project);
  const recent = recentRuns.get(project) ?? new RecentlyUsed<string, Result>(3);
  recentRuns.set(project, recent);
  const key = (): string =>
    hashValue([
      JSON.stringify(deciding(job)),
      [...prepared.inputs.values()].map(({ content }) => content),
      project.store.downloads().map(({ content }) => content),
    ]);
  const known = recent.get(key());
  if (known) return known;
  const result = await session.work(runChore, prepared, message);
  return recent.set(key(), result);
}

/** What an estimate shows for a job: the kept result for as long as the job is the kept one, even if out of date. */
export async function shownResult(item: Estimate, job: object, session: Session): Promise<Result> {
  const kept = item.revision && isDeepStrictEqual(deciding(item.revision.spec.job), deciding(job));
  return kept ? session.project.content(item) : freshResult(job, session);
}
