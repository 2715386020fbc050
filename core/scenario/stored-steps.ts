import { z } from 'zod';
import { Refusal } from '../common/refusal';
import { storedBaseline } from '../formats/eviews/scenarios';
import type { ModelDocument } from '../model/document';
import type { ComparedScenario } from './comparison';
import { scenarioSchema, type Definition } from './definition';
import type { Setup, Solution } from './setup';
import { solveScenario, unsolvedData } from './solve-scenario';

type Scenario = Definition['scenarios'][number];

// An export from the window adds notes.
const storedScenarios = z.array(scenarioSchema.loose());

const definition = ({ parent, steps }: Scenario): string => JSON.stringify([parent, steps]);

/**
 * The steps to store in a model that is saved again: those that it had, and then the job's. Where the job defines a
 * name anew, the earlier scenarios that built on it lose their steps, which would no longer give their kept solutions.
 */
export function stepsToStore(original: ModelDocument, scenarios: readonly Scenario[]): Scenario[] {
  const defined = new Map(scenarios.map((scenario) => [scenario.name, definition(scenario)]));
  const stored = storedScenarios.safeParse(original.own.get('scenarios')).data ?? [];
  const same = new Set(stored.filter((one) => defined.get(one.name) === definition(one)).map(({ name }) => name));
  const outdated = new Set([...defined.keys()].filter((name) => !same.has(name)));
  for (const { name, parent } of stored) if (outdated.has(parent)) outdated.add(name);
  return [...stored.filter(({ name }) => !outdated.has(name)), ...scenarios.filter(({ name }) => outdated.has(name))];
}

/** A solution that came in the model's file, if there is one of that name. */
export function storedSolution(
  original: ModelDocument,
  name: string,
  setup: Setup,
  baseline: Solution,
): ComparedScenario['stored'] {
  const frame = original.keptSolutions.get(name);
  const stored = storedScenarios.safeParse(original.own.get('scenarios')).data ?? [];
  function solved(wanted: string, before: number): Solution {
    const at = stored.findLastIndex((scenario, i) => scenario.name === wanted && i < before);
    if (at >= 0) return solveScenario(setup, solved(stored[at].parent, at), stored[at]);
    if (wanted === 'data') return unsolvedData(setup);
    if (wanted === 'baseline' || wanted === storedBaseline) return baseline;
    throw new Refusal(
      `"${wanted}" came without its steps, so it cannot be solved again. Name the scenario to compare it with.`,
    );
  }
  return frame && { frame, solvedAnew: () => solved(name, stored.length) };
}
