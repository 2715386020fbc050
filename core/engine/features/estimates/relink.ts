import { Refusal } from '../../../common/refusal';
import type { Link } from '../../../estimation/linking/link';
import { linkedModel, takeEstimate, type Offered } from '../../../estimation/linking/take-estimate';
import type { ModelDocument } from '../../../model/document';
import type { Edited } from '../../../model/edit';
import type { ItemId, Stored } from '../../../project/item';
import { defineChore, type ChoreContext } from '../../feature';
import { checkJob, type Result } from '../../kinds';
import type { OpenProject } from '../../open-project';
import type { Session } from '../../session';
import { projectJob, projectSources, type ProjectJob } from '../jobs/project-job';
import { estimateType } from './item-type';

/** A kept estimate that is up to date, ready to go to a worker. */
export interface KeptEstimate extends ProjectJob {
  name: string;
  result: Stored<Result>;
}

export function keptEstimate(id: ItemId, project: OpenProject): KeptEstimate {
  const item = project.item(id, estimateType);
  return { ...projectJob(item.spec.job, project), name: item.name, result: project.stored(item) };
}

export async function modelOffered(estimate: KeptEstimate, context: ChoreContext): Promise<Offered> {
  const { kind, job } = checkJob(estimate.job);
  if (!kind.toModel) throw new Refusal(`“${estimate.name}” has no equation, so it cannot become a model.`);
  const inputs = await kind.load(job, projectSources(estimate, context), context.progress);
  return { breaks: [], ...kind.toModel(job, inputs, await context.read(estimate.result)) };
}

interface Linking {
  link: Link;
  estimate: KeptEstimate;
  /** Without one, a new model is made. */
  into?: ModelDocument;
}

export const linkChore = defineChore(
  'estimates.link',
  async ({ link, estimate, into }: Linking, context): Promise<Edited> => {
    const offered = await modelOffered(estimate, context);
    return into
      ? takeEstimate(into, offered, link)
      : { document: linkedModel(offered, link.estimate), warnings: offered.warnings };
  },
);

/** A model with the equations of its estimates as they now are. */
export async function relink(
  document: ModelDocument,
  links: readonly Link[],
  session: Session,
): Promise<ModelDocument> {
  let into = document;
  for (const link of links) {
    const estimate = keptEstimate(link.estimate, session.project);
    into = (await session.work(linkChore, { link, estimate, into }, `Taking the equations of “${estimate.name}”`))
      .document;
  }
  return into;
}
