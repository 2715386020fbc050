import { Refusal } from '../../../../core/common/refusal';
import type { ScenarioSpec } from '../../../../core/features/scenarios/spec';
import type { StepWarning } from '../../../../core/scenario/solve-scenario';
import { isInclude } from '../../../../core/scenario/steps/include';
import { stepSchema, type Step } from '../../../../core/scenario/steps/list';
import { mended, type Remedy } from '../../../../core/scenario/steps/remedy';
import { api } from '../../../engine/api';
import { scenariosOf, type Scenario } from '../../../engine/scenarios';
import { app } from '../../../engine/state.svelte';
import { notify } from '../../../services/messages.svelte';

/** The steps that a remedy leaves alone stay the same objects, so that their cards stay as they are. */
export function withRemedy(steps: Step[], warning: StepWarning, remedy: Remedy, model: number): Step[] {
  return mended(steps, warning, remedy).map((written) => {
    if (steps.includes(written as Step)) return written as Step;
    // The solve knows scenarios by their names.
    const named = isInclude(written) && scenariosOf(model).find(({ name }) => name === written.include);
    return stepSchema.parse(named && !written.steps ? { ...written, include: named.id } : written);
  });
}

function includedBy(step?: Step): Scenario {
  const found = step && isInclude(step) ? app.item<ScenarioSpec>(Number(step.include)) : undefined;
  if (found) return found;
  throw new Refusal('The scenario that this step includes is not in the project, so it cannot be changed.');
}

/** A fault of a package's measure is mended in that scenario itself. */
export async function mendIncluded(step: Step, warning: StepWarning, remedy: Remedy, within: number[]): Promise<void> {
  const { id, name, spec, state } = within
    .slice(0, -1)
    .reduce((outer, number) => includedBy(outer.spec.steps[number - 1]), includedBy(step));
  const steps = withRemedy(spec.steps, { ...warning, step: within[within.length - 1] }, remedy, spec.model);
  await api.items.update({ id, spec: { ...spec, steps } });
  if (state === 'current') await api.items.keep({ id });
  notify(`Changed “${name}”`);
}
