import { z } from 'zod';
import { periodAt } from '../../data/period';
import { emptyModel } from '../../model/document';
import { windowOf } from '../../model/frames';
import { compileModel } from '../../model/model';
import { matchVariables } from '../../model/select';
import { cardOf } from '../../model/views/card';
import { catalogueOf, fixedPlaces } from '../../model/views/catalogue';
import { overviewOf, windowOrAll } from '../../model/views/overview';
import { residualCheck, spanWorthChecking } from '../../model/views/residual-check';
import { structureView } from '../../model/views/structure';
import type { ItemId } from '../../project/item';
import { defineFeature, handler, itemId as id, uploadedFile } from '../../engine/feature';
import type { Session } from '../../engine/session';
import { dataType } from '../data/item-type';
import { resolveScenario } from '../scenarios/resolve';
import { sourceOf, type ScenarioSource } from '../scenarios/source';
import { comparedFields, resolveCompared, sourcesOf, type Sources } from './compared';
import { editingHandlers } from './editing';
import { editingChores } from './editing-chores';
import { glanceChore } from './glance';
import { importModel, readChore, startChore } from './import';
import { itemTypeChores, modelType, storedModel, textChore } from './item-type';
import { modelChore, type ModelChore } from './model-chore';
import { networkChore, networkQuestion } from './network';
import { logChore } from './solve-log';

const chores = {
  catalogue: modelChore('catalogue', catalogueOf),
  overview: modelChore('overview', overviewOf),
  match: modelChore('match', (document, pattern: string) => matchVariables(document, pattern, document.data)),
  structure: modelChore('structure', (document, part: string | undefined) => structureView(document, part)),

  card: modelChore(
    'card',
    async (document, input: { variable: string; period?: string; sources: Sources }, context) => {
      const compared = await resolveCompared(document, input.sources, context);
      return { ...cardOf(document, input.variable, compared, input.period), unsolved: compared.unsolved };
    },
  ),

  fixed: modelChore('fixed', async (document, sources: Sources, context) => {
    const { scenario, window } = await resolveCompared(document, sources, context);
    return [...compileModel(document.equations).fixable].filter(
      (name) => fixedPlaces(scenario.frame, name, window).length > 0,
    );
  }),

  residuals: modelChore(
    'residuals',
    async (document, { source, start, end }: { source?: ScenarioSource; start?: string; end?: string }, context) => {
      const { frame, window } = source
        ? await resolveScenario(source, context)
        : { frame: document.data, window: windowOrAll(document) };
      const span = windowOf(
        { ...document, data: frame, window: spanWorthChecking(document, frame, window) },
        { start, end },
      );
      return {
        start: periodAt(frame.timeline, span.start),
        end: periodAt(frame.timeline, span.end),
        blocks: residualCheck(document, frame, span),
      };
    },
  ),
};

const ask = <Input, Output>(
  chore: ModelChore<Input, Output>,
  model: ItemId,
  input: Input,
  session: Session,
): Promise<Output> => session.work(chore, { model: storedModel(session.project, model), input }, 'Reading the model');

export const models = defineFeature({
  types: [modelType],
  chores: [
    ...Object.values(chores),
    ...itemTypeChores,
    ...editingChores,
    readChore,
    startChore,
    glanceChore,
    networkChore,
    logChore,
  ],
  handlers: {
    ...editingHandlers,

    /** A `.pcim` or a text model, with any tables of data laid over it. */
    import: handler({ file: uploadedFile, data: z.array(uploadedFile).default([]) }, importModel),

    /** With `data`, it follows that data set. */
    create: handler({ name: z.string().default('New model'), data: id.optional() }, async ({ name, data }, session) => {
      const { project } = session;
      const table = data === undefined ? undefined : project.stored(project.item(data, dataType));
      const content = table ? await session.work(startChore, { name, table }, 'Taking the data') : emptyModel(name);
      return session.edit(`Add “${name}”`, (editor) =>
        editor.create(modelType, { name, spec: table ? { data } : {}, content }),
      );
    }),

    overview: handler({ id }, ({ id }, session) => ask(chores.overview, id, undefined, session)),

    glance: handler({ id }, ({ id }, session) =>
      ask(glanceChore, id, sourcesOf(session.project, id, {}).scenario, session),
    ),

    catalogue: handler({ id }, ({ id }, session) => ask(chores.catalogue, id, undefined, session)),

    /** The model's data at the places from `start` up to `end`. A series that it lacks is `null`. */
    cells: handler(
      { id, names: z.array(z.string()), start: z.int().min(0), end: z.int().min(0) },
      ({ id, names, start, end }, { project }) => {
        const { columns } = project.content(project.item(id, modelType)).data;
        return names.map((name) => columns.get(name)?.slice(start, end) ?? null);
      },
    ),

    match: handler({ id, pattern: z.string() }, ({ id, pattern }, session) => ask(chores.match, id, pattern, session)),

    /** The variables that are fixed in some period of a scenario. */
    fixed: handler({ id, scenario: comparedFields.scenario }, ({ id, scenario }, session) =>
      ask(chores.fixed, id, { scenario: sourcesOf(session.project, id, { scenario }).scenario }, session),
    ),

    text: handler({ id }, ({ id }, session) => ask(textChore, id, undefined, session)),

    structure: handler({ id, part: z.string().optional() }, ({ id, part }, session) =>
      ask(chores.structure, id, part, session),
    ),

    /** On a scenario's solution, or without one on the model's data. */
    residuals: handler(
      { id, scenario: id.optional(), start: z.string().optional(), end: z.string().optional() },
      ({ id, scenario, ...span }, session) =>
        ask(
          chores.residuals,
          id,
          { ...span, source: scenario === undefined ? undefined : sourceOf(session.project, scenario) },
          session,
        ),
    ),

    card: handler(
      { id, variable: z.string().toUpperCase(), period: z.string().optional(), ...comparedFields },
      ({ id, variable, period, ...asked }, session) =>
        ask(chores.card, id, { variable, period, sources: sourcesOf(session.project, id, asked) }, session),
    ),

    network: handler(
      { id, ...networkQuestion.shape, ...comparedFields },
      ({ id, scenario, against, ...question }, session) =>
        ask(networkChore, id, { ...question, sources: sourcesOf(session.project, id, { scenario, against }) }, session),
    ),

    solveLog: handler(
      { id, scenario: id.optional(), watch: z.string().default(''), period: z.string().optional() },
      ({ id, scenario, ...question }, session) => {
        const sources = sourcesOf(session.project, id, scenario === undefined ? {} : { scenario: { id: scenario } });
        return ask(logChore, id, { ...question, source: sources.scenario }, session);
      },
    ),
  },
});
