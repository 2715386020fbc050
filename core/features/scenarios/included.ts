import type { Item } from '../../engine/item-graph';
import type { OpenProject } from '../../engine/open-project';
import type { Revision } from '../../project/item';
import { withIncluded } from '../../scenario/steps/include';
import type { Step } from '../../scenario/steps/list';
import type { ScenarioSpec } from './spec';

/** Only a damaged file can hold a circle, which this depth ends. */
const deepest = 20;

/** A scenario's steps with those of the scenarios that it includes: as they stand, or as they were when `kept` was. */
export function stepsInFull(project: OpenProject, spec: ScenarioSpec, kept?: Revision, depth = 0): Step[] {
  const items = project.everything();
  const scenario = (id: unknown) => {
    const item = items.get(Number(id));
    return item?.type === 'scenario' && !item.unreadable ? (item as Item<ScenarioSpec>) : undefined;
  };
  const under = new Set([spec.parent]);
  for (const id of under) under.add(scenario(id)?.parent);

  return withIncluded(spec.steps, (id) => {
    const item = typeof id === 'number' && depth < deepest ? scenario(id) : undefined;
    if (!item) return undefined;
    const then = kept && project.revision(item, kept.inputs[item.id]?.revision ?? 0);
    const theirs = (then ?? item).spec;
    const parent = scenario(theirs.parent);
    const isMeasure = parent && parent.parent !== undefined && !parent.locked && !under.has(parent.id);
    const steps = stepsInFull(project, { ...theirs, parent: spec.parent }, then, depth + 1);
    return { name: item.name, steps, needs: isMeasure ? parent.name : undefined };
  });
}
