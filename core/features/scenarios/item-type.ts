import type { ItemId } from '../../project/item';
import { valuesOn } from '../../data/frame';
import { includedIds } from '../../scenario/steps/include';
import { defineChore, defineItemType } from '../../engine/feature';
import type { Item } from '../../engine/item-graph';
import type { Session } from '../../engine/session';
import { resolveScenario } from './resolve';
import { sourceOf, type ScenarioSource } from './source';
import { scenarioSpec, type ScenarioContent, type ScenarioSpec } from './spec';
import { revisionLabel } from './words';

/** Most columns are the model's data, which the engine already has, so they travel as their names alone. */
export const solveChore = defineChore('scenarios.solve', async (source: ScenarioSource, context) => {
  const { frame, window, log, warnings, moves, observed, dated, plans } = await resolveScenario(source, context);
  const { data } = await context.read(source.model);
  const columns = Array.from(
    frame.columns,
    ([name, values]) => [name, values === data.columns.get(name) ? undefined : values] as const,
  );
  return { timeline: frame.timeline, columns, window, log, warnings, moves, observed, dated, plans };
});

/** A scenario's solution as it stands. */
export async function solutionOf(id: ItemId, session: Session): Promise<ScenarioContent> {
  const source = sourceOf(session.project, id);
  const { timeline, columns, ...solve } = await session.work(solveChore, source, `Solving “${source.name}”`);
  const { data } = session.project.store.read(source.model);
  const filled = columns.map(([name, values]) => [name, values ?? valuesOn(timeline, data, name)] as const);
  return { frame: { timeline, columns: new Map(filled) }, ...solve };
}

/** A scenario on a published forecast is solved with that forecast's model. A round takes today's. */
function isOnPublished(spec: ScenarioSpec, items: ReadonlyMap<ItemId, Item>): boolean {
  const lineage = new Set([spec]);
  for (const { parent, forecast, published } of lineage) {
    if (forecast) return !!published;
    const above = items.get(parent ?? 0);
    if (above?.type === 'scenario' && !above.unreadable) lineage.add(above.spec as ScenarioSpec);
  }
  return false;
}

export const scenarioType = defineItemType<ScenarioSpec, ScenarioContent>({
  name: 'scenario',
  spec: scenarioSpec,
  inputs: ({ model, parent, steps }) => [model, ...(parent === undefined ? [] : [parent]), ...includedIds(steps)],
  disregards: ({ id }, { spec }, items) => id === spec.model && isOnPublished(spec, items),
  parent: ({ parent }) => parent,
  scope: ({ model }) => model,
  locked: ({ published }) => published && 'A published forecast is locked. Start the next round from it instead.',
  compute: ({ id }, session) => solutionOf(id, session),
  fingerprint: ({ frame, window, observed }) => ({ frame, window, ...(observed?.length && { observed }) }),
  revisionLabel,
});
