import { Refusal } from '../../common/refusal';
import { periodsOf } from '../../data/period';
import { describerOf } from '../../model/descriptions';
import type { ModelDocument } from '../../model/document';
import { selectVariables } from '../../model/select';
import { Simulator } from '../../model/solve/simulator';
import { logBlocks, traceBlock } from '../../model/views/solve-log';
import { plainText, type Block } from '../../blocks/blocks';
import { modelOf, setupOf } from '../../scenario/setup';
import { solveScenario, unsolvedData } from '../../scenario/solve-scenario';
import type { ChoreContext } from '../../engine/feature';
import { resolveScenario } from '../scenarios/resolve';
import type { ScenarioSource } from '../scenarios/source';
import { modelChore } from '../models/model-chore';

interface Question {
  /** Without one, the model's data are solved. */
  source?: ScenarioSource;
  /** A pattern of the variables whose iterations are shown, in `period`. */
  watch: string;
  period?: string;
}

const mostWatched = 12;

async function solveAfresh(
  document: ModelDocument,
  { source, watch, period }: Question,
  context: ChoreContext,
): Promise<Block[]> {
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
  const place = window.start + (period && periods.includes(period) ? periods.indexOf(period) : hardest);
  const names = selectVariables(document, watch).slice(0, mostWatched);
  const trace = traceBlock(
    new Simulator(modelOf(setup), unsolved, window, options).trace(names, place),
    describerOf(document),
  );
  return trace ? [...blocks, trace] : blocks;
}

/** Solves a scenario again and tells how it went. A failure is part of the answer, with the iterations that led to it. */
export const logChore = modelChore('log', async (document, question: Question, context): Promise<Block[]> => {
  try {
    return await solveAfresh(document, question, context);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const trace = traceBlock(error.culprit.detail, describerOf(document));
    return [plainText('log', [error.message], { tone: 'bad' }), ...(trace ? [trace] : [])];
  }
});
