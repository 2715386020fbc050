/** A data set of an estimate's rows with its fitted values and residuals. It follows the estimate. */
import { Refusal } from '../../common/refusal';
import { defineChore, extendType } from '../../engine/feature';
import { keepItem } from '../../engine/refresh';
import type { Session } from '../../engine/session';
import type { ItemId } from '../../project/item';
import { dataType, replay } from '../data/item-type';
import { projectSources } from '../jobs/project-job';
import { checkJob, estimatorOf } from '../kinds';
import { keptEstimate, type KeptEstimate } from './relink';

export const fitSeriesChore = defineChore('estimates.fitSeries', async (estimate: KeptEstimate, context) => {
  const { kind, job } = checkJob(estimate.job);
  const withFit = estimatorOf(job as { kind: string })?.withFit;
  if (!withFit) throw new Refusal(`The method of “${estimate.name}” gives no series to save.`);
  const inputs = await kind.load(job, projectSources(estimate, context), context.progress);
  return withFit(job, inputs, await context.read(estimate.result));
});

export const followingEstimates = extendType(dataType, (base) => ({
  inputs: (spec) => [...(base.inputs?.(spec) ?? []), ...(spec.fitOf === undefined ? [] : [spec.fitOf])],
  async compute(item, session) {
    const { spec } = item;
    if (spec.fitOf === undefined) return base.compute?.(item, session);
    const table = await session.work(fitSeriesChore, keptEstimate(spec.fitOf, session.project), 'Taking the fit');
    return replay(spec, () => table, session);
  },
}));

/** The one that there is already, brought up to date, or else a new one. */
export async function saveFit(id: ItemId, session: Session): Promise<ItemId> {
  const { project } = session;
  await keepItem(id, session);
  const name = `Fit of ${project.item(id).name}`;
  const data =
    project.list(dataType).find(({ spec }) => spec.fitOf === id)?.id ??
    session.add(dataType, { name, spec: { fitOf: id } });
  await keepItem(data, session);
  return data;
}
