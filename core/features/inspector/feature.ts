/** What a model's workspace shows of its solutions. */
import { z } from 'zod';
import { periodAt } from '../../data/period';
import { defineFeature } from '../../engine/feature';
import { windowOf } from '../../model/frames';
import { compileModel } from '../../model/model';
import { cardOf } from '../../model/views/card';
import { fixedIndexes } from '../../model/views/catalogue';
import { windowOrAll } from '../../model/views/overview';
import { residualCheck, spanWorthChecking } from '../../model/views/residual-check';
import { spanFields } from '../../scenario/periods';
import { choresOf } from '../models/model-chore';
import { resolveScenario } from '../scenarios/resolve';
import { agreement, comparedWithStored } from './agreement';
import { resolveCompared, solvedQuery } from './compared';
import { glance } from './glance';
import { network } from './network';
import { solveLog } from './solve-log';

const cardFields = { variable: z.string().toUpperCase(), period: z.string().optional(), stored: z.string().optional() };

const handlers = {
  agreement,
  glance,
  network,
  solveLog,

  /** With `stored`, beside a solution that came in the model's file. */
  card: solvedQuery('card', cardFields, async (document, { variable, period, stored, sources }, context) => {
    const compared = stored
      ? comparedWithStored(document, stored, context)
      : await resolveCompared(document, sources, context);
    return { ...cardOf(document, variable, compared, period), unsolved: compared.unsolved };
  }),

  /** The variables that are fixed in some period of a scenario. */
  fixed: solvedQuery('fixed', {}, async (document, { sources }, context) => {
    const { scenario, window } = await resolveCompared(document, { scenario: sources.scenario }, context);
    return [...compileModel(document.equations).fixable].filter(
      (name) => fixedIndexes(scenario.frame, name, window).length > 0,
    );
  }),

  /** On a scenario's solution, or without one on the model's data. */
  residuals: solvedQuery('residuals', spanFields, async (document, { scenario, sources, start, end }, context) => {
    const source = scenario && sources.scenario;
    const { frame, window } = source
      ? await resolveScenario(source, context)
      : { frame: document.data, window: windowOrAll(document) };
    const span = windowOf(
      { ...document, data: frame, window: spanWorthChecking(document, frame, window) },
      { start, end },
    );
    const [first, last] = [span.start, span.end].map((t) => periodAt(frame.timeline, t));
    return { start: first, end: last, blocks: residualCheck(document, frame, span) };
  }),
};

export const inspector = defineFeature({ chores: choresOf(handlers), handlers });
