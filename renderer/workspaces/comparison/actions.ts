import { Refusal } from '../../../core/common/refusal';
import type { ComparisonSpec } from '../../../core/features/comparisons/item-type';
import { displayFrom } from '../../../core/scenario/display';
import { askText } from '../../controls/prompts';
import { api } from '../../engine/api';
import { againstOf, allScenarios, scenariosOf, type Scenario } from '../../engine/scenarios';
import { app } from '../../engine/state.svelte';
import { here, showItem } from '../../services/place.svelte';

/** More lines than this in a new comparison would be hard to read. The user can tick more. */
const mostCompared = 6;

/** The model that the user is at work on, or else the newest. */
export function currentModel(): number {
  const { item } = here;
  const against = item?.type === 'comparison' ? app.item<ComparisonSpec>(item.id)?.spec.against : undefined;
  const scenario = allScenarios().find(({ id }) => id === (against ?? item)?.id);
  const model = item?.type === 'model' ? item.id : (scenario?.spec.model ?? app.itemsOf('model').at(-1)?.id);
  if (model) return model;
  throw new Refusal('A scenario needs a model. Drop a model’s file on the window, or add a model under Models.');
}

export async function saveComparison(
  against: ComparisonSpec['against'],
  scenarios: Scenario[],
  initial: string,
  display: unknown,
): Promise<void> {
  const name = await askText('Save a comparison', 'Name', initial, 'Save');
  if (!name) return;
  const spec = { against, scenarios: scenarios.map(({ id }) => ({ id })), display: displayFrom(display) };
  showItem(await api.items.create({ type: 'comparison', name, spec }));
}

/** A scenario with the others that have its parent, shown as it is. */
export function compareWithSiblings(scenario: Scenario): Promise<void> {
  const siblings = scenariosOf(scenario.spec.model).filter(({ spec }) => spec.parent === scenario.spec.parent);
  const scenarios = siblings.length > mostCompared ? [scenario] : siblings;
  return saveComparison(againstOf(scenario), scenarios, 'Comparison', scenario.view.display);
}

export async function compareAll(): Promise<void> {
  const model = currentModel();
  const baseline = await api.scenarios.baselineOf({ model });
  const others = scenariosOf(model).filter(({ id }) => id !== baseline);
  await saveComparison(
    { id: baseline, builtOn: true },
    others.slice(-mostCompared),
    'Comparison',
    others.at(-1)?.view.display,
  );
}
