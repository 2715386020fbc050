import type { ScenarioSpec } from '../../../../core/features/scenarios/spec';
import type { ReportScenarios } from '../../../../core/report/parts';
import { api } from '../../../engine/api';
import { live } from '../../../engine/live.svelte';
import { app } from '../../../engine/state.svelte';

/** What the forms of a part choose from. */
export interface PartContext {
  model: number;
  compared: ReportScenarios;
  periods: string[];
}

/** Nothing while no scenarios are chosen. */
export function contextFor(compared: () => ReportScenarios | undefined): { readonly value: PartContext | undefined } {
  const first = $derived(
    [...(compared()?.scenarios ?? []), compared()?.against].map((one) => app.item<ScenarioSpec>(one?.id)).find(Boolean),
  );
  const answer = live(() => first && { id: first.id, signature: first.signature }, api.scenarios.periods);
  return {
    get value() {
      const chosen = compared();
      return chosen && first && { compared: chosen, model: first.spec.model, periods: answer.value?.periods ?? [] };
    },
  };
}
