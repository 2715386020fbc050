import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { periodsOf } from '../../data/period';
import { describerOf } from '../../model/descriptions';
import { selectVariables } from '../../model/select';
import { Simulator } from '../../model/solve/simulator';
import { failureBlocks, logBlocks, traceBlock } from '../../model/views/solve-log';
import { modelOf, setupOf } from '../../scenario/setup';
import { solveScenario, unsolvedData } from '../../scenario/solve-scenario';
import { resolveScenario } from '../scenarios/resolve';
import { solvedQuery } from './compared';

/** `watch` is a pattern of the variables whose iterations are shown, in `period`. */
const fields = { watch: z.string().default(''), period: z.string().optional() };

const mostWatched = 12;

/** Solves a scenario again and tells how it went. A failure is part of the answer, with the iterations that led to it. */
export const solveLog = solvedQuery('log', fields, async (document, { sources, watch, period }, context) => {
  const source = sources.scenario;
  try {
    const parent = source?.parent && (await resolveScenario(source.parent, context));
    const setup = parent ? setupOf({ ...document, window: parent.window }) : setupOf(document, source?.spec);
    const { window, options } = setup;
    const scenario = { name: source?.name ?? 'Baseline', steps: source?.spec.steps ?? [] };
    const began = performance.now();
    const { log, unsolved } = solveScenario(setup, parent ?? unsolvedData(setup), scenario, context.progress);
    const periods = periodsOf(unsolved.timeline, window);
    const blocks = logBlocks(log, periods, performance.now() - began);
    if (!watch.trim()) return blocks;

    const hardest = log.iterationsByPeriod.indexOf(Math.max(...log.iterationsByPeriod));
    const t = window.start + (period && periods.includes(period) ? periods.indexOf(period) : hardest);
    const names = selectVariables(document, watch).slice(0, mostWatched);
    const trace = new Simulator(modelOf(setup), unsolved, window, options).trace(names, t);
    return blocks.concat(traceBlock(trace, describerOf(document)) ?? []);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return failureBlocks('log', error, document);
  }
});
