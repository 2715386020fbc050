import { z } from 'zod';
import { keepItem } from '../../engine/refresh';
import type { Session } from '../../engine/session';
import { readTable } from '../../formats/read-table';
import { modelFromSource, withTable } from '../../model/build';
import { statedFactsSchema, withFacts } from '../../model/facts/stated';
import { windowOf } from '../../model/frames';
import type { SolverSettings } from '../../model/solve/options';
import type { ItemId } from '../../project/item';
import { modelType } from '../models/item-type';
import { createScenario, ensureBaseline, type NewScenario } from '../scenarios/create';
import type { Example } from './example';

const byName = z
  .record(z.string(), z.string())
  .default({})
  .transform((entries) => new Map(Object.entries(entries)));

const labelsSchema = z.object({
  descriptions: byName,
  groups: byName,
  substitutions: byName,
  facts: statedFactsSchema.optional(),
});

interface ExampleModel {
  name: string;
  description: string;
  window: { start: string; end: string };
  solver?: SolverSettings;
}

/** Adds the model whose `.frm` and `.csv` have its name, with `labels.json`. Returns its baseline. */
export async function addModel(
  session: Session,
  file: Parameters<Example['build']>[1],
  { name, description, window, solver = {} }: ExampleModel,
): Promise<ItemId> {
  const text = async (fileName: string) => new TextDecoder().decode((await file(fileName)).bytes);
  const { facts, ...labels } = labelsSchema.parse(JSON.parse(await text('labels.json')));
  const data = await file(`${name.toLowerCase()}.csv`);
  const equations = modelFromSource(await text(`${name.toLowerCase()}.frm`), { name, description, solver, ...labels });
  const document = withTable(facts ? withFacts(equations, facts) : equations, await readTable(data.bytes, data.name));
  const content = { ...document, window: windowOf(document, window) };
  return ensureBaseline(session.add(modelType, { name, spec: {}, content }), session);
}

export async function addKeptScenario(scenario: NewScenario, session: Session): Promise<ItemId> {
  const id = createScenario(scenario, session);
  await keepItem(id, session);
  return id;
}
