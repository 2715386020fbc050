import { ignoreProgress, type Progress } from '../common/progress';
import { Refusal } from '../common/refusal';
import { periodAt } from '../data/period';
import { contextWithin } from '../job/context';
import type { RunContext } from '../job/kind';
import type { ModelDocument } from '../model/document';
import { writePcim } from '../formats/model-file';
import { labellerOf } from '../model/facts/facts';
import { withFacts } from '../model/facts/stated';
import { solve } from '../model/solve/solve';
import type { ComparedScenario } from './comparison';
import { isNatural } from './datatypes';
import type { Definition } from './definition';
import { indicatorsOf, type Units } from './indicator';
import type { SimulationJob } from './job';
import type { SimulationInputs } from './load';
import { solvedAwayWarnings } from './new-data/solved-away';
import {
  againstAsked,
  earlierAsked,
  isPlainTable,
  outputQuestions,
  scenariosAsked,
  type OutputRequest,
} from './outputs';
import type { AnswerContext, Question } from './questions/question';
import { termOfKey } from './questions/why/result';
import { modelOf } from './setup';
import { simulateJob, type Simulation } from './simulate-job';
import { stepsToStore } from './stored-steps';

export interface SimulationResult {
  start: string;
  end: string;
  outputs: Record<string, unknown>;
  /** How each scenario was solved. */
  stats: Record<string, { method: string; iterations: number }>;
  /** Of the variables that the outputs name. */
  descriptions: Record<string, string>;
  /** What charts call those of them that they do not call by their descriptions. */
  labels?: Record<string, string>;
  /** For each output that is asked as the window asks, how each of its variables is measured. */
  units?: Record<string, Record<string, Units>>;
  warnings: string[];
}

function simulate(job: Definition, { document, scenarios = job.scenarios }: SimulationInputs, progress: Progress) {
  return simulateJob(
    { ...job, kind: 'simulation', outputs: {}, saveModel: undefined, scenarios },
    job.facts ? withFacts(document, job.facts) : document,
    progress,
  );
}

async function answer(
  simulation: Simulation,
  document: ModelDocument,
  id: string,
  request: OutputRequest,
  context: RunContext,
  earlier?: Simulation,
) {
  const { job, setup, solution, warnings } = simulation;
  function compared(name: string): ComparedScenario {
    const written = job.scenarios.find((other) => other.name === name);
    const origin = written && { steps: written.steps, parent: () => simulation.parentOf(written) };
    const stored = written ? undefined : simulation.stored(name);
    return {
      ...solution(name),
      ...(isPlainTable(request) && { frame: simulation.frame(name) }),
      setup,
      origin,
      stored,
    };
  }
  const question: Question = outputQuestions[request.type];
  const asking: AnswerContext = {
    ...context,
    warn: (message) => warnings.push(message),
    remember: async (_, __, work) => work(),
  };
  try {
    if (question.defaultAgainst && !request.against && !simulation.stored(question.defaultAgainst))
      throw new Refusal(`The model holds no stored solution "${question.defaultAgainst}" to compare with.`);
    // Another job's scenario shares no steps with this job's.
    const against = earlier
      ? { ...earlier.solution(againstAsked(request)), setup: earlier.setup, observed: [] }
      : compared(againstAsked(request));
    const named = (name: string) => (name === against.name && !earlier ? against : compared(name));
    const bases = new Map(Object.values(request.againstEach ?? {}).map((name) => [name, named(name)]));
    const scenarios = scenariosAsked(request, job.scenarios).map((name) =>
      name === against.name ? against : { ...compared(name), base: bases.get(againstAsked(request, name)) },
    );
    const comparison = { document, window: setup.window, against, scenarios };
    const output = await question.answer(request, comparison, asking);
    const isMixed =
      'datatype' in request && 'variables' in request && (isNatural(request.datatype) || request.scenarios);
    const indicators = isMixed ? indicatorsOf(request, comparison).indicators : [];
    return {
      output,
      units: indicators.map(({ name, label, unit, brief, words }) => [name, { label, unit, brief, words }] as const),
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const field = ['outputs', id, error.culprit.field].filter(Boolean).join('.');
    throw new Refusal(`Output "${id}": ${error.message}`, { ...error.culprit, field });
  }
}

function savedModel(
  { job, setup, solved: [baseline, ...scenarios] }: Simulation,
  original: ModelDocument,
): ModelDocument {
  const { document, window } = setup;
  return {
    ...document,
    data: baseline.frame,
    window,
    solver: { ...document.solver, ...job.solver },
    keptSolutions: new Map([...original.keptSolutions, ...scenarios.map(({ name, frame }) => [name, frame] as const)]),
    own: new Map(document.own).set('scenarios', stepsToStore(original, job.scenarios)),
  };
}

/** The descriptions of the variables that are keys in the outputs' first levels. */
function descriptionsIn(outputs: unknown, descriptions: ReadonlyMap<string, string>, depth = 5): [string, string][] {
  if (depth === 0 || descriptions.size === 0 || typeof outputs !== 'object' || outputs === null) return [];
  const found: [string, string][] = [];
  for (const key in outputs) {
    const inner = (outputs as Record<string, unknown>)[key];
    // A series or a list of plain values names no variable, and most keys are of those.
    if (typeof inner !== 'object' && /^\d/.test(key)) break;
    const { name } = termOfKey(key);
    const description = descriptions.get(name)?.trim();
    if (description) found.push([name, description]);
    found.push(...descriptionsIn(inner, descriptions, depth - 1));
  }
  return found;
}

export async function runSimulation(
  job: SimulationJob,
  inputs: SimulationInputs,
  context: RunContext,
): Promise<SimulationResult> {
  const requests = Object.entries(job.outputs);
  const part = (i: number) => contextWithin(context, i / (requests.length + 1), (i + 1) / (requests.length + 1));
  const simulated = simulate(job, inputs, part(0).progress);
  // Facts are guessed from the data as they came, as in the window, and not from the zeros that complete them.
  const described = { ...simulated.setup.document, data: inputs.document.data, window: simulated.setup.window };
  const { underlying } = inputs;
  if (underlying)
    simulated.warnings.push(...solvedAwayWarnings(simulated.setup, inputs.document.data, underlying, simulated.solved));
  const answers: [string, unknown][] = [];
  const units = new Map<string, Record<string, Units>>();
  for (const [name, request] of requests) {
    const [definition, loaded] = [earlierAsked(request), inputs.earlier?.get(name)];
    const own = part(answers.length + 1);
    const earlier = definition && loaded && simulate(definition, loaded, () => own.progress(0));
    const found = await answer(simulated, described, name, request, own, earlier);
    answers.push([name, found.output]);
    if (found.units.length > 0) units.set(name, Object.fromEntries(found.units));
  }
  if (job.saveModel) context.save(job.saveModel, () => writePcim(savedModel(simulated, inputs.document)));

  const { document, window } = simulated.setup;
  const outputs = Object.fromEntries(answers);
  const explained = [...requests, ...answers].flatMap(([, one]) => {
    const { variable } = one as { variable?: unknown };
    return typeof variable === 'string' ? [[variable.toUpperCase(), null]] : [];
  });
  const isOfEquations = ({ type }: OutputRequest) => (outputQuestions[type] as Question).isOfEquations;
  const descriptions = [
    ...requests.flatMap(([id, request]) =>
      descriptionsIn({ [id]: outputs[id] }, document.descriptions, isOfEquations(request) ? 2 : 5),
    ),
    ...descriptionsIn(Object.fromEntries(explained), document.descriptions),
  ];
  // Plain tables need no facts, which take time to guess.
  const labels = (requests.every(([, request]) => isPlainTable(request) || isOfEquations(request)) ? [] : descriptions)
    .map(([name, description]) => [name, labellerOf(described)(name), description])
    .filter(([, label, description]) => label !== description);
  return {
    start: periodAt(document.data.timeline, window.start),
    end: periodAt(document.data.timeline, window.end),
    outputs,
    stats: Object.fromEntries(
      simulated.solved.map(({ name, log }) => [name, { method: log.method, iterations: log.iterations }]),
    ),
    descriptions: Object.fromEntries(descriptions),
    ...(labels.length > 0 && { labels: Object.fromEntries(labels) }),
    ...(units.size > 0 && { units: Object.fromEntries(units) }),
    warnings: [...inputs.warnings, ...simulated.warnings],
  };
}

/** The whole window is solved each time, although a scenario may start later. */
export async function measureSimulation(job: SimulationJob, inputs: SimulationInputs): Promise<Record<string, number>> {
  const { setup, solved } = simulate(job, inputs, ignoreProgress);
  const { unsolved } = solved[solved.length - 1];
  const parent = solved.find(({ name }) => name === job.scenarios.at(-1)?.parent)?.frame;
  const times = Array.from({ length: 10 }, () => {
    const start = performance.now();
    solve(modelOf(setup), unsolved, setup.window, setup.options, { parent });
    return performance.now() - start;
  });
  return { warmSolveMs: Math.min(...times) };
}
