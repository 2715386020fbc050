import type { Colour } from '../../core/blocks/blocks';
import type { ScenarioSpec } from '../../core/features/scenarios/spec';
import { againstIn } from '../../core/scenario/against';
import type { ScenarioReference } from '../../core/scenario/reference';
import { isModelBaseline } from '../../core/scenario/rounds';
import { app, type Item } from './state.svelte';

export type Scenario = Item<ScenarioSpec>;

export const allScenarios = (): Scenario[] => app.itemsOf<ScenarioSpec>('scenario');

export const scenariosOf = (model: number): Scenario[] => allScenarios().filter(({ spec }) => spec.model === model);

export const baselineOf = (model: number): Scenario | undefined => scenariosOf(model).find(isModelBaseline);

/** A scenario and its parents, up to its baseline. */
export function lineageOf(scenario: Scenario): Scenario[] {
  const lineage = [scenario];
  for (const { spec } of lineage) {
    const parent = app.item<ScenarioSpec>(spec.parent);
    if (parent && !lineage.includes(parent)) lineage.push(parent);
  }
  return lineage;
}

export const baselineAbove = (scenario: Scenario): Scenario => lineageOf(scenario).at(-1) ?? scenario;

/** What a scenario's own workspace shows it against. */
export const againstOf = (scenario: Scenario): ScenarioReference =>
  againstIn(lineageOf(scenario), (id) => !!app.item(id));

export const colourOf = ({ view }: Item): Colour => (typeof view.colour === 'number' ? view.colour : 'baseline');

/** With its model's name, where the project has scenarios of several. */
export function fullName(id: number): string {
  const scenario = app.item<ScenarioSpec>(id);
  if (!scenario) {
    const binned = app.project?.items.find((item) => item.id === id);
    return binned ? `${binned.name} (in the bin)` : 'A deleted scenario';
  }
  const several = allScenarios().some(({ spec }) => spec.model !== scenario.spec.model);
  return several ? `${app.item(scenario.spec.model)?.name}: ${scenario.name}` : scenario.name;
}
