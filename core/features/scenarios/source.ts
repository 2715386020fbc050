import { Refusal } from '../../common/refusal';
import type { ModelDocument } from '../../model/document';
import { hashBytes } from '../../project/hash';
import type { ItemId, Revision, Stored } from '../../project/item';
import type { Colour } from '../../blocks/blocks';
import { againstIn } from '../../scenario/against';
import { displayFrom, type Display } from '../../scenario/display';
import { idleIfBlank } from '../../scenario/steps/list';
import { withSliderAt } from '../../scenario/steps/sliders';
import type { ItemType } from '../../engine/feature';
import type { Item } from '../../engine/item-graph';
import type { OpenProject } from '../../engine/open-project';
import { modelType } from '../models/item-type';
import { stepsInFull } from './included';
import {
  scenarioSpec,
  type PublishedContent,
  type ScenarioContent,
  type ScenarioReference,
  type ScenarioSpec,
  type Trial,
} from './spec';

export type ScenarioItem = Item<ScenarioSpec, ScenarioContent>;

/** All that a worker needs to get at a scenario's solution. It is small: figures go by reference. */
export interface ScenarioSource {
  id: ItemId;
  name: string;
  colour: Colour;
  /** Set for an earlier result. */
  dashed?: boolean;
  spec: ScenarioSpec;
  /** The model as it was, or is to be, solved. */
  model: Stored<ModelDocument>;
  /** The kept solution. Without it, the scenario is solved from its parent. */
  kept?: Stored<ScenarioContent>;
  /** Of a kept solution, the parent as it was then, unless that result has been deleted. */
  parent?: ScenarioSource;
  /** The same for the same solution. */
  key: string;
}

/** The whole type computes from sources, so they are found with no more of it than tells a scenario. */
const scenarios: ItemType<ScenarioSpec, ScenarioContent> = { name: 'scenario', spec: scenarioSpec };

export const scenarioItem = (project: OpenProject, id: ItemId): ScenarioItem => project.item(id, scenarios);

function colourOf({ view, spec }: ScenarioItem): Colour {
  return typeof view.colour === 'number' ? view.colour : spec.parent === undefined ? 'baseline' : 0;
}

/** A scenario and its parents, up to its baseline. */
export function lineageOf(project: OpenProject, id: ItemId): ScenarioItem[] {
  const lineage = [scenarioItem(project, id)];
  for (const { spec } of lineage) {
    if (spec.parent !== undefined && lineage.every((item) => item.id !== spec.parent))
      lineage.push(scenarioItem(project, spec.parent));
  }
  return lineage;
}

/** What a scenario's own workspace compares, and how. A baseline stands alone. */
export function comparisonOf(
  project: OpenProject,
  id: ItemId,
): { against: ScenarioReference; scenarios: ScenarioReference[]; display: Display } {
  const lineage = lineageOf(project, id);
  const [{ view }] = lineage;
  const against = againstIn(lineage, (chosen) => project.list(scenarios).some((other) => other.id === chosen));
  return {
    against,
    scenarios: against.id === id ? [] : [{ id }],
    display: displayFrom(view.display),
  };
}

/** A scenario on a published forecast takes that forecast's model, or a later change of the model would pass for its effect. */
function publishedModel({ forecast }: ScenarioSpec, parent?: ScenarioSource): Stored<ModelDocument> | undefined {
  if (forecast || !parent) return undefined;
  return parent.spec.published ? parent.model : publishedModel(parent.spec, parent.parent);
}

function modelSolvedWith(project: OpenProject, { spec, inputs }: Revision<ScenarioSpec>): Stored<ModelDocument> {
  const current = project.item(spec.model, modelType);
  const solvedWith = project.revision(current, inputs[spec.model]?.revision ?? 0);
  // A model that has only new descriptions or groups is still the one that was solved.
  return solvedWith && solvedWith.fingerprint !== current.fingerprint ? solvedWith.content : project.stored(current);
}

/** The model as it is now, for its descriptions and groups. A published forecast outlives it. */
export function describingModel(project: OpenProject, { spec, model }: ScenarioSource): Stored<ModelDocument> {
  const current = project.everything().get(spec.model);
  return current && !current.deletedAt ? project.stored(project.item(spec.model, modelType)) : model;
}

function fromRevision(
  project: OpenProject,
  item: ScenarioItem,
  revision: Revision<ScenarioSpec, ScenarioContent>,
  children: number[] = [],
): ScenarioSource {
  const { content } = revision;
  const spec = { ...revision.spec, steps: stepsInFull(project, revision.spec, revision).map(idleIfBlank) };
  const earlier = revision.id !== item.revision?.id && {
    name: `${item.name} (result ${revision.number})`,
    dashed: true,
  };

  const parent = project.everything().get(spec.parent ?? 0) as ScenarioItem | undefined;
  const input = revision.inputs[spec.parent ?? 0];
  const was =
    parent &&
    input &&
    (input.fingerprint === parent.fingerprint ? parent.revision : project.revision(parent, input.revision ?? 0));
  // Only a damaged file can hold a circle, or a parent that is no scenario.
  const isSound = was && parent.type === item.type && !children.includes(was.id);
  const above = isSound ? fromRevision(project, parent, was, [...children, revision.id]) : undefined;
  const model = spec.published
    ? (content as Stored<PublishedContent>)
    : (publishedModel(spec, above) ?? modelSolvedWith(project, revision));
  const { id, name } = item;
  return {
    id,
    name,
    colour: colourOf(item),
    spec,
    model,
    kept: content,
    key: model + content,
    ...earlier,
    parent: above,
  };
}

/** A kept result: the latest, or the one named. */
export function keptSourceOf(project: OpenProject, { id, revision }: ScenarioReference): ScenarioSource {
  const item = scenarioItem(project, id);
  const kept = revision === undefined ? item.revision : project.revisions(item).find((other) => other.id === revision);
  if (!kept) throw new Refusal(`“${item.name}” has no such kept result. Choose another.`);
  return fromRevision(project, item, kept);
}

/** A scenario as its steps and its model stand now, with any sliders turned. What is kept is used where it still holds. */
export function sourceOf(project: OpenProject, id: ItemId, { sliderValues = [], unsaved }: Trial = {}): ScenarioSource {
  const [baseline, ...descendants] = lineageOf(project, id).reverse();

  function follow(parent: ScenarioSource | undefined, item: ScenarioItem): ScenarioSource {
    const own = sliderValues.filter((moved) => moved.scenario === item.id);
    const steps = unsaved?.scenario === item.id ? unsaved.steps : item.spec.steps;
    const holds = item.state === 'current' && own.length === 0 && steps === item.spec.steps && (!parent || parent.kept);
    if ((holds || item.locked) && item.revision) return fromRevision(project, item, item.revision);
    if (parent && parent.spec.model !== item.spec.model) {
      throw new Refusal(`“${item.name}” is based on “${parent.name}”, which belongs to another model.`);
    }
    const turned = own.reduce((before, moved) => withSliderAt(before, moved, moved.value), steps);
    const spec = { ...item.spec, steps: stepsInFull(project, { ...item.spec, steps: turned }).map(idleIfBlank) };
    const model = publishedModel(spec, parent) ?? project.stored(project.item(spec.model, modelType));
    const key = hashBytes(JSON.stringify([model, spec, parent?.key]));
    return { id: item.id, name: item.name, colour: colourOf(item), spec, model, parent, key };
  }
  return descendants.reduce(follow, follow(undefined, baseline));
}

/**
 * What a scenario's effect is measured against. A scenario that descends from `against` takes the result of it that it
 * was built on, so that an old result is never set against today's baseline unless that result is named.
 */
export function baseFor(
  scenario: ScenarioSource,
  reference: ScenarioReference,
  against: ScenarioSource,
): ScenarioSource {
  if (reference.builtOn) return scenario.parent ?? against;
  let ancestor = reference.revision === undefined ? scenario.parent : undefined;
  while (ancestor && ancestor.id !== against.id) ancestor = ancestor.parent;
  return ancestor ?? against;
}
