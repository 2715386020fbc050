import { Refusal } from '../../common/refusal';
import { defineChore, type ChoreContext } from '../../engine/feature';
import type { OpenProject } from '../../engine/open-project';
import type { Session } from '../../engine/session';
import type { Offered } from '../../estimation/linking/estimated-model';
import type { Link } from '../../estimation/linking/link';
import { linkedModel, takeEstimate } from '../../estimation/linking/take-estimate';
import type { ModelDocument } from '../../model/document';
import type { Edited } from '../../model/edit';
import type { ItemId, Stored } from '../../project/item';
import { projectJob, projectSources, type ProjectJob } from '../jobs/project-job';
import { checkJob, type Result } from '../kinds';
import { baselineOf } from '../scenarios/create';
import type { ScenarioContent } from '../scenarios/spec';
import { estimateType } from './item-type';

/** A kept estimate that is up to date, ready to go to a worker. */
export interface KeptEstimate extends ProjectJob {
  name: string;
  result: Stored<Result>;
}

export function keptEstimate(id: ItemId, project: OpenProject): KeptEstimate {
  const item = project.item(id, estimateType);
  return { ...projectJob((item.revision ?? item).spec.job, project), name: item.name, result: project.stored(item) };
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
  baseline?: Stored<ScenarioContent>;
}

export const linkChore = defineChore(
  'estimates.link',
  async ({ link, estimate, into, baseline }: Linking, context): Promise<Edited> => {
    const offered = await modelOffered(estimate, context);
    return into
      ? takeEstimate(into, offered, link, baseline && (await context.read(baseline)).frame)
      : { document: linkedModel(offered, link.estimate), warnings: offered.warnings };
  },
);

/** The solution that a model's baseline last kept. */
export const keptBaseline = (model: ItemId, project: OpenProject): Stored<ScenarioContent> | undefined =>
  baselineOf(project, model)?.revision?.content;

/** A model with the equations of its estimates as they now are. */
export async function relink(
  model: ItemId,
  document: ModelDocument,
  links: readonly Link[],
  session: Session,
): Promise<ModelDocument> {
  const baseline = keptBaseline(model, session.project);
  let into = document;
  for (const link of links) {
    const estimate = keptEstimate(link.estimate, session.project);
    into = (
      await session.work(linkChore, { link, estimate, into, baseline }, `Taking the equations of “${estimate.name}”`)
    ).document;
  }
  return into;
}
