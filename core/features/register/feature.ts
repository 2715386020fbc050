import { z } from 'zod';
import { Refusal, unlessRefused } from '../../common/refusal';
import { defineChore, defineFeature, handler, itemId } from '../../engine/feature';
import { inputsFirst } from '../../engine/item-graph';
import { keepIfPossible } from '../../engine/refresh';
import type { Session } from '../../engine/session';
import { companionOf } from '../../model/companions';
import type { ModelDocument } from '../../model/document';
import { labellerOf } from '../../model/facts/facts';
import type { ItemId, Stored } from '../../project/item';
import { modelOf, setupOf } from '../../scenario/setup';
import { flattened } from '../../scenario/steps/flatten';
import { isBlank, stepInWords, type Step } from '../../scenario/steps/list';
import { modelType } from '../models/item-type';
import { createScenario, scenariosOf } from '../scenarios/create';
import { stepsInFull } from '../scenarios/included';
import { lineageOf } from '../scenarios/source';
import { effectsChore, keptEffects, pinnedChore } from './effects';
import { baseOf, readChore, spreadsheetHandlers, writeChore } from './spreadsheet';
import { variantsChore, variantsType } from './variants';

const wordsChore = defineChore(
  'register.words',
  async (input: { model: Stored<ModelDocument>; all: Step[][] }, { read }) => {
    const document = await read(input.model);
    const setup = unlessRefused(() => setupOf(document));
    const describe = labellerOf(document);
    const label = setup ? labellerOf(document) : describe;
    return input.all.map((steps) => {
      const flat = (setup && unlessRefused(() => flattened(steps))) || [];
      const changes = flat.flatMap(({ step, kind }) => (setup && unlessRefused(() => kind.changes(step, setup))) || []);
      const names = changes.flatMap(({ name }) => [name, (setup && companionOf(modelOf(setup), name)?.owner) || name]);
      return {
        words: steps.flatMap((step) => (isBlank(step) ? [] : stepInWords(step, label))).join('; '),
        /** The names and descriptions of the variables that it changes, to search in. */
        changed: [...new Set([...names, ...names.map(describe), ...names.map(label)])].join(' '),
      };
    });
  },
);

/** What each scenario does. */
async function wordsOf(session: Session) {
  const { project } = session;
  const found = [];
  for (const model of project.list(modelType).filter(({ revision }) => revision)) {
    const scenarios = scenariosOf(project, model.id);
    const all = scenarios.map(({ spec }) => unlessRefused(() => stepsInFull(project, spec)) ?? []);
    const words = all.length > 0 ? await session.work(wordsChore, { model: project.stored(model), all }, '') : [];
    found.push(...scenarios.map(({ id }, i) => [id, words[i]] as const));
  }
  return new Map(found);
}

/** A measure that is built on another brings that one along. */
async function makePackage(ids: ItemId[], name: string, session: Session): Promise<ItemId> {
  const { project } = session;
  const parent = baseOf(ids, project);
  const under = lineageOf(project, parent);
  const measures = new Set(ids.flatMap((id) => lineageOf(project, id).filter((item) => !under.includes(item))));
  const apart = [...measures].find(({ locked, spec }) => locked || spec.forecast || spec.stored !== undefined);
  if (apart)
    throw new Refusal(`“${apart.name}” cannot be part of a package. Move the scenarios to one baseline first.`);
  const ordered = inputsFirst(ids, project.everything()).filter((item) => measures.has(item as never));
  const id = createScenario({ parent, name, steps: ordered.map((item) => ({ include: item.id })) }, session);
  // Keeping it would also keep a measure's changes, which the user has not asked for.
  if (ordered.every(({ state }) => state !== 'edited')) await keepIfPossible(id, session);
  return id;
}

/** Many scenarios at once: the table of them all, packages, variants and spreadsheets. */
export const register = defineFeature({
  types: [variantsType],
  chores: [wordsChore, pinnedChore, effectsChore, variantsChore, readChore, writeChore],
  handlers: {
    ...spreadsheetHandlers,
    words: handler({}, (_, session) => wordsOf(session)),
    effects: handler({ model: itemId, ids: z.array(itemId) }, ({ model, ids }, session) =>
      keptEffects(model, ids, session),
    ),
    makePackage: handler({ ids: z.array(itemId).min(1), name: z.string() }, ({ ids, name }, session) =>
      makePackage(ids, name, session),
    ),
  },
});
