import { isDeepStrictEqual } from 'node:util';
import type { ItemId } from '../../project/item';
import { settingLabellerOf } from '../../model/facts/facts';
import { isBlank, stepInWords, type Step } from '../../scenario/steps/list';
import type { OpenProject } from '../../engine/open-project';
import { modelType } from '../models/item-type';
import { stepsInFull } from './included';
import type { ScenarioItem } from './source';
import type { ScenarioSpec } from './spec';

/** What charts call a variable, or its name where there is none or the model is gone. */
export function describerIn(project: OpenProject, model: ItemId): (name: string) => string {
  const item = project.list(modelType).find(({ id }) => id === model);
  return item?.revision ? settingLabellerOf(project.content(item)) : (name) => name;
}

function originInWords({ parent, stored, published }: ScenarioSpec, project: OpenProject): string {
  if (published) return `The forecast as published on ${published.date}`;
  if (stored !== undefined) return 'A solution stored in the model’s file';
  return parent === undefined ? 'The model solved on its data' : `Based on ${project.everything().get(parent)?.name}`;
}

/** Where a scenario starts and each of its steps, by default with nothing shortened. */
export function scenarioInWords(spec: ScenarioSpec, project: OpenProject, told?: (step: Step) => string): string[] {
  const describe = describerIn(project, spec.model);
  const steps = stepsInFull(project, spec).flatMap((step, i) =>
    isBlank(step) ? [] : [`Step ${i + 1}. ${told?.(step) ?? stepInWords(step, describe, { inFull: true })}`],
  );
  return [originInWords(spec, project), ...steps];
}

/** What a scenario has that its last kept result had not. */
export function revisionLabel({ spec, revision }: ScenarioItem, project: OpenProject): string {
  const describe = describerIn(project, spec.model);
  const beyond = (steps: Step[], others: Step[]): string[] => {
    const own = steps.filter((step) => !isBlank(step) && !others.some((other) => isDeepStrictEqual(step, other)));
    return stepsInFull(project, { ...spec, steps: own }).map((step) => stepInWords(step, describe));
  };
  const before = revision?.spec ?? { ...spec, steps: [] };
  const [added, dropped] = [beyond(spec.steps, before.steps), beyond(before.steps, spec.steps)];
  const changes = [
    ...(before.parent === spec.parent ? [] : [originInWords(spec, project)]),
    ...(added.length > 0 ? added : dropped.map((step) => `Without “${step}”`)),
  ];
  if (changes.length > 0) return changes.join('; ');
  return spec.steps.every(isBlank) ? originInWords(spec, project) : 'The steps rearranged';
}
