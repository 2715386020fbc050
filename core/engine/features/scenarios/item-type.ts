import { displayFrom } from '../../../scenario/display';
import { defineChore, defineItemType } from '../../feature';
import { comparisonBlocks } from '../comparisons/blocks';
import { resolveScenario } from './resolve';
import { lineageOf, sourceOf, type ScenarioSource } from './source';
import { scenarioSpec, type ScenarioContent, type ScenarioSpec } from './spec';

export const solveChore = defineChore(
  'scenarios.solve',
  async (source: ScenarioSource, context): Promise<ScenarioContent> => {
    const { frame, window, log, warnings } = await resolveScenario(source, context);
    return { frame, window, log, warnings };
  },
);

export const scenarioType = defineItemType<ScenarioSpec, ScenarioContent>({
  name: 'scenario',
  spec: scenarioSpec,
  inputs: ({ model, parent }) => (parent === undefined ? [model] : [model, parent]),
  parent: ({ parent }) => parent,
  scope: ({ model }) => model,
  compute: (item, session) => session.work(solveChore, sourceOf(session.project, item.id), `Solving “${item.name}”`),
  fingerprint: ({ frame, window }) => ({ frame, window }),
  blocks({ id, spec, view }, session) {
    const chosen = session.project.list().find((other) => other.id === view.against);
    const against = { id: (chosen ?? lineageOf(session.project, id).at(-1))?.id ?? id };
    const display = displayFrom(view.display ?? (spec.parent === undefined ? { datatype: 'level' } : {}));
    return comparisonBlocks({ against, scenarios: [{ id }], display }, session);
  },
});
