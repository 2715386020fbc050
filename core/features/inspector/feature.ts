/** What a model's workspace shows of its solutions. */
import { z } from 'zod';
import { periodAt } from '../../data/period';
import { defineFeature, handler, itemId as id } from '../../engine/feature';
import { windowOf } from '../../model/frames';
import { compileModel } from '../../model/model';
import { cardOf } from '../../model/views/card';
import { fixedPlaces } from '../../model/views/catalogue';
import { windowOrAll } from '../../model/views/overview';
import { residualCheck, spanWorthChecking } from '../../model/views/residual-check';
import { ask } from '../models/item-type';
import { modelChore } from '../models/model-chore';
import { resolveScenario } from '../scenarios/resolve';
import { sourceOf, type ScenarioSource } from '../scenarios/source';
import { agreementChore, comparedWithStored } from './agreement';
import { comparedFields, resolveCompared, sourcesOf, type Sources } from './compared';
import { glanceChore } from './glance';
import { networkChore, networkQuestion } from './network';
import { logChore } from './solve-log';

const chores = {
  card: modelChore(
    'card',
    async (document, input: { variable: string; period?: string; sources: Sources; stored?: string }, context) => {
      const compared =
        input.stored === undefined
          ? await resolveCompared(document, input.sources, context)
          : { ...comparedWithStored(document, input.stored, context), unsolved: undefined };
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

export const inspector = defineFeature({
  chores: [...Object.values(chores), agreementChore, glanceChore, networkChore, logChore],
  handlers: {
    glance: handler({ id }, ({ id }, session) =>
      ask(glanceChore, id, sourcesOf(session.project, id, {}).scenario, session),
    ),

    /** The variables that are fixed in some period of a scenario. */
    fixed: handler({ id, scenario: comparedFields.scenario }, ({ id, scenario }, session) =>
      ask(chores.fixed, id, { scenario: sourcesOf(session.project, id, { scenario }).scenario }, session),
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

    /** With a solution that came in the model's file. */
    agreement: handler({ id, stored: z.string() }, ({ id, stored }, session) =>
      ask(agreementChore, id, stored, session),
    ),

    card: handler(
      {
        id,
        variable: z.string().toUpperCase(),
        period: z.string().optional(),
        stored: z.string().optional(),
        ...comparedFields,
      },
      ({ id, variable, period, stored, ...asked }, session) =>
        ask(chores.card, id, { variable, period, stored, sources: sourcesOf(session.project, id, asked) }, session),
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
