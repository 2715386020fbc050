import { z } from 'zod';
import type { ModelDocument } from '../model/document';
import { scenarioSchema, type SimulationJob } from './job';

type Scenario = SimulationJob['scenarios'][number];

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
