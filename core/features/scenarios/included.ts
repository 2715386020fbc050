import { Refusal } from '../../common/refusal';
import type { Item } from '../../engine/item-graph';
import type { OpenProject } from '../../engine/open-project';
import type { Revision } from '../../project/item';
import { withIncluded } from '../../scenario/steps/include';
import type { Step } from '../../scenario/steps/list';
import type { ScenarioSpec } from './spec';

/** A few packages that each include the last several times would otherwise come to millions of steps. */
const mostIncluded = 500;

/** A scenario's steps with those of the scenarios that it includes: as they stand, or as they were when `kept` was. */
export function stepsInFull(
  project: OpenProject,
  spec: ScenarioSpec,
  kept?: Revision,
  included = { count: 0 },
): Step[] {
  const items = project.everything();
  const scenario = (id: unknown) => {
    const item = items.get(Number(id));
    return item?.type === 'scenario' && !item.unreadable ? (item as Item<ScenarioSpec>) : undefined;
  };
  const under = new Set([spec.parent]);
  for (const id of under) under.add(scenario(id)?.parent);

  return withIncluded(spec.steps, (id) => {
    const item = typeof id === 'number' ? scenario(id) : undefined;
    if (!item) return undefined;
    if (++included.count > mostIncluded)
      throw new Refusal(`A package can include at most ${mostIncluded} scenarios in all.`);
    const then = kept && project.revision(item, kept.inputs[item.id]?.revision ?? 0);
    const theirs = (then ?? item).spec;
    const parent = scenario(theirs.parent);
    const isMeasure = parent && parent.parent !== undefined && !parent.spec.forecast && !under.has(parent.id);
    const steps = stepsInFull(project, { ...theirs, parent: spec.parent }, then, included);
    const colour = typeof item.view.colour === 'number' ? item.view.colour : undefined;
    return { name: item.name, steps, colour, needs: isMeasure ? parent.name : undefined };
  });
}
