import { unlessRefused } from '../../common/refusal';
import { defineChore } from '../../engine/feature';
import type { Item } from '../../engine/item-graph';
import type { OpenProject } from '../../engine/open-project';
import type { Session } from '../../engine/session';
import type { ModelDocument } from '../../model/document';
import type { ItemId, Stored } from '../../project/item';
import { misfitsOn } from '../../scenario/misfits';
import type { Step } from '../../scenario/steps/list';
import { modelType } from '../models/item-type';
import { baselineOf } from '../scenarios/create';
import { scenarioType } from '../scenarios/item-type';
import { sourceOf } from '../scenarios/source';
import { isWritten, type Planned } from './plan';

type Plan = ReadonlyMap<ItemId, Planned>;

const seriesOf = (model: Item, project: OpenProject): Set<string> =>
  new Set(project.store.outline(project.stored(project.item(model.id, modelType))).data.columns.keys());

/** Our models that have most of its series, and for the baseline of a model that ours stands in for, our baseline. */
export const versionsIn =
  (from: OpenProject, into: OpenProject) =>
  (theirs: Item, plan: Plan): Item[] => {
    if (theirs.type === modelType.name && theirs.revision) {
      const series = seriesOf(theirs, from);
      const shared = (ours: Item) => [...seriesOf(ours, into)].filter((name) => series.has(name)).length / series.size;
      const models = into.list(modelType).flatMap((ours) => (ours.revision ? { ours, share: shared(ours) } : []));
      return models.sort((a, b) => b.share - a.share).flatMap(({ ours, share }) => (share >= 0.7 ? ours : []));
    }
    const model = plan.get(theirs.scope ?? 0);
    const isBase = theirs.type === scenarioType.name && (theirs.parent === undefined || theirs.locked);
    const baseline = isBase && model?.action === 'use' && model.ours && baselineOf(into, model.ours.id);
    return baseline ? [baseline] : [];
  };

export const misfitsChore = defineChore(
  'exchange.misfits',
  async (input: { model: Stored<ModelDocument>; scenarios: { name: string; steps: Step[] }[] }, { read }) => {
    const document = await read(input.model);
    return unlessRefused(() => misfitsOn(document, input.scenarios)) ?? [];
  },
);

/** For each scenario that would be run on our version of its model, what does not fit there. */
export async function misfitsIn(plan: Plan, from: OpenProject, session: Session): Promise<Map<ItemId, string[]>> {
  const found = new Map<ItemId, string[]>();
  for (const { theirs: model, ours } of plan.values()) {
    if (model.type !== modelType.name || !ours || ours.fingerprint === model.fingerprint) continue;
    const moved = [...plan.values()].filter(
      (one) => isWritten(one) && one.theirs.scope === model.id && !one.theirs.locked,
    );
    const scenarios = moved.map(({ theirs: { id, name } }) => ({ name, steps: sourceOf(from, id).spec.steps }));
    const stored = session.project.stored(session.project.item(ours.id, modelType));
    const misfits =
      scenarios.length > 0 ? await session.work(misfitsChore, { model: stored, scenarios }, 'Trying the steps') : [];
    misfits.forEach((messages, i) => found.set(moved[i].theirs.id, messages));
  }
  return found;
}
