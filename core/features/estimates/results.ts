import { RecentlyUsed } from '../../common/recently-used';
import { hashValue } from '../../project/hash';
import type { Item } from '../../engine/item-graph';
import type { Result } from '../kinds';
import type { Project } from '../../project/project';
import type { Session } from '../../engine/session';
import { deciding, giveSameFigures } from '../jobs/annotations';
import type { JobSpec } from '../jobs/item-type';
import { projectJob, runChore } from '../jobs/project-job';

export type Estimate = Item<JobSpec, Result>;

const recentRuns = new WeakMap<Project, RecentlyUsed<string, Result>>();

/** A job's result on the data as they now are. The last few are remembered, so that keeping one costs nothing. */
export async function freshResult(job: object, session: Session, message = 'Estimating'): Promise<Result> {
  const { project } = session;
  const prepared = projectJob(job, project);
  const recent = recentRuns.get(project.store) ?? new RecentlyUsed<string, Result>(3);
  recentRuns.set(project.store, recent);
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
  const kept = item.revision && giveSameFigures(item.revision.spec.job, job);
  return kept ? session.project.content(item) : freshResult(job, session);
}
