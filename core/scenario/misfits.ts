import { Refusal } from '../common/refusal';
import type { ModelDocument } from '../model/document';
import { setupOf } from './setup';
import { solveBaseline, solveScenario } from './solve-scenario';
import { idleIfBlank, type Step } from './steps/list';

const inOrder = new Intl.Collator('en', { numeric: true }).compare;

/** What goes wrong, step by step, when scenarios that were made on another model are solved on this one. */
export function misfitsOn(document: ModelDocument, scenarios: { name: string; steps: Step[] }[]): string[][] {
  const setup = setupOf(document);
  const baseline = solveBaseline(setup);
  function misfitsOf(name: string, steps: Step[]): string[] {
    try {
      return solveScenario(setup, baseline, { name, steps }).warnings.map(
        ({ step, message }) => `Step ${step}: ${message}`,
      );
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // The later steps are tried without it, so that one answer names every step that does not fit.
      const { step } = error.culprit;
      const later = step ? misfitsOf(name, steps.with(step - 1, { calculate: '' })) : [];
      return [error.message.replace(`Scenario "${name}", s`, 'S'), ...later];
    }
  }
  return scenarios.map(({ name, steps }) => misfitsOf(name, steps.map(idleIfBlank)).sort(inOrder));
}
