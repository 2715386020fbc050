import { z } from 'zod';
import { ignoreProgress, stage, type Progress } from '../common/progress';
import { Refusal } from '../common/refusal';
import type { Frame } from '../data/frame';
import { parseWith } from '../job/parse';
import { solve } from '../model/solve/solve';
import { firstAffected, firstChange } from './changes';
import type { Observation } from './observation';
import { asParent, modelOf, type Setup, type Solution } from './setup';
import type { Stage } from './stages';
import { clashesIn } from './steps/clashes';
import { datedSteps, setupFrom } from './steps/dates';
import { flattened, type FlatStep } from './steps/flatten';
import type { Move } from './steps/goals/goal';
import { GoalSolver } from './steps/goals/goal-solver';
import { holdsOf } from './steps/goals/holds';
import type { StepRun } from './steps/kind';
import { stepSchema, type Step } from './steps/list';
import type { Remedy } from './steps/remedy';

export interface StepWarning {
  /** Counted from 1. */
  step: number;
  message: string;
  remedies?: Remedy[];
  /** Solving more periods would mend it. */
  shortHorizon?: boolean;
}

export type StepMove = Move & { step: number };

export interface SolvedScenario extends Solution {
  /** The frame after the steps and before the solve. */
  unsolved: Frame;
  log: ReturnType<typeof solve>['log'];
  warnings: StepWarning[];
  moves: StepMove[];
}

interface Solving {
  scenario: string;
  observed?: readonly Observation[];
  /** A solution from which the frame differs. */
  known?: Frame;
  /** Left out for a baseline. */
  parent?: Frame;
  checkHorizon?: boolean;
  progress?: Progress;
}

/** Solves `frame`, from the first period in which it can differ from a known solution, and keeps to the outturns. */
export function solveChanges(
  setup: Setup,
  frame: Frame,
  { observed, known, ...settings }: Solving,
): ReturnType<typeof solve> {
  const { window, options } = setup;
  const model = modelOf(setup);
  const first = known ? firstAffected(model, window, firstChange(frame, known, model.variables)) : window.start;
  const from = Math.min(first, window.end);
  const holds = holdsOf(setup, observed);
  if (holds.held.size + holds.met.length === 0) return solve(model, frame, window, options, { ...settings, from });
  const solver = new GoalSolver(setup, frame, holds, { ...settings, from });
  const solved = solver.solved();
  return { frame: solved, log: solver.log ?? solve(model, solved, window, options, { from: window.end }).log };
}

const horizonWarning = (name: string): string =>
  `The horizon is too short: the early path of ${name} depends on where the solve ends. Solve more periods, or choose a terminal condition that suits a lasting change.`;

export interface ScenarioSteps {
  name: string;
  steps: readonly Step[];
  /** A forecast keeps to the outturns of its ancestors as well as its own. */
  forecast?: boolean;
}

/** A scenario with the solution that it is built on. */
interface Generation {
  scenario: ScenarioSteps;
  parent: Solution;
}

function inStep<Value>(name: string, step: number, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const message = error.message.replace(`Scenario "${name}": `, '');
    throw new Refusal(`Scenario "${name}", step ${step}: ${message}`, { ...error.culprit, step });
  }
}

const inherited = ({ scenario: { forecast = false }, parent }: Generation): Observation[] =>
  (parent.observed ?? []).map((observation) => ({ ...observation, held: forecast }));

/** Applies some of a scenario's steps to `start`, in order, and solves. */
function applySteps(
  setup: Setup,
  start: Pick<Solution, 'frame' | 'solved' | 'observed'>,
  { scenario: { name, steps, forecast }, parent }: Generation,
  flat: FlatStep[],
  { progress, checkHorizon }: { progress: Progress; checkHorizon: boolean },
): SolvedScenario {
  let { frame } = start;
  const observed = [...(start.observed ?? [])];
  const isHeldAlready = !forecast || parent.observed?.every(({ held }) => held) !== false;
  let known = start.solved && isHeldAlready ? start.frame : undefined;
  const [warnings, moves] = [new Array<StepWarning>(), new Array<StepMove>()];
  const plans: Solution['plans'] = [];
  const isBaseline = !parent.solved && steps.length === 0;
  const solving = { scenario: name, observed, parent: isBaseline ? undefined : parent.frame };
  const runOf = ({ number: step, written }: FlatStep): StepRun<Step> => ({
    written,
    setup,
    scenario: name,
    parent: parent.frame,
    observed,
    progress,
    warn: (message, remedies) => warnings.push({ step, message, remedies }),
    moved: (found) => moves.push(...found.map((move) => ({ ...move, step }))),
    planned: (plan) => plans.push({ ...plan, step }),
    solve: (trial) => solveChanges(setup, trial, { ...solving, known }).frame,
    frameNamed: (other) => parent.named?.get(other) ?? parent.frame,
  });

  /** Solves the frame after the step of this number, or before any. */
  function solveAfter(applied: number, progress?: Progress) {
    const asked = { ...solving, known, checkHorizon: checkHorizon && applied > 0, progress };
    const { shortHorizon, ...solved } = solveChanges(setup, frame, asked);
    checkHorizon &&= !asked.checkHorizon;
    if (shortHorizon) warnings.push({ step: applied, message: horizonWarning(shortHorizon), shortHorizon: true });
    return solved;
  }

  const applied = flat.map((one, i) => {
    const { step, kind, number } = one;
    if (kind.needsSolution) frame = known = solveAfter(flat[i - 1]?.number ?? 0).frame;
    frame = inStep(name, number, () => kind.apply(frame, step, runOf(one)));
    return frame;
  });
  const solution = solveAfter(flat.at(-1)?.number ?? 0, progress);
  flat.forEach((one, i) => one.kind.review?.({ solved: solution.frame, applied: applied[i] }, one.step, runOf(one)));
  return { name, ...solution, solved: true, unsolved: frame, observed, warnings, moves, plans };
}

/** The oldest first. Without news after the first period, a parent's solution is all that counts of the ancestors. */
function ancestorsOf({ dated }: Solution): Generation[] {
  if (!dated) return [];
  const steps = parseWith(z.array(stepSchema), dated.scenario.steps, `“${dated.scenario.name}”`);
  return [...ancestorsOf(dated.parent), { scenario: { ...dated.scenario, steps }, parent: dated.parent }];
}

/** Date by date: each generation's steps of that date, and after them a solve from there to the end. */
function replay(setup: Setup, lineage: Generation[], progress: Progress, checkHorizon: boolean) {
  const generations = lineage.map((generation) => ({
    ...generation,
    observed: inherited(generation) as readonly Observation[] | undefined,
    steps: flattened(generation.scenario.steps).flatMap((flat) =>
      inStep(generation.scenario.name, flat.number, () => datedSteps(flat, setup)),
    ),
    solves: new Array<SolvedScenario>(),
  }));
  const own = generations[generations.length - 1];
  const dates = new Set([setup.window.start, ...generations.flatMap(({ steps }) => steps.map(({ date }) => date))]);
  const stages: Stage[] = [];
  let { frame, solved } = lineage[0].parent;
  for (const date of [...dates].sort((a, b) => a - b)) {
    const part = stage(progress, stages.length / dates.size, (stages.length + 1) / dates.size);
    for (const generation of generations) {
      const due = generation.steps.filter((step) => step.date === date);
      if (due.length === 0 && (generation !== own || date > setup.window.start)) continue;
      const start = { frame, solved, observed: generation.observed };
      const settings = { progress: part, checkHorizon: checkHorizon && generation === own };
      const result = applySteps(setupFrom(setup, date), start, generation, due, settings);
      if (generation === own && due.length > 0) checkHorizon = false;
      generation.solves.push(result);
      ({ frame, solved, observed: generation.observed } = result);
    }
    stages.push({ date, frame });
  }
  return { stages, frame, solves: own.solves };
}

/** Copies the parent's solution, applies the steps in order of date and then of their list, and solves. */
export function solveScenario(
  setup: Setup,
  parent: Solution,
  { name, steps, forecast }: ScenarioSteps,
  progress: Progress = ignoreProgress,
): SolvedScenario {
  const own = { scenario: { name, steps, forecast }, parent: asParent(parent) };
  const { stages, frame, solves } = replay(setup, [...ancestorsOf(parent), own], progress, true);
  const warnings = [...solves.flatMap((one) => one.warnings), ...clashesIn(steps, setup)].filter(
    ({ step, message }) => !steps[step - 1]?.accepted?.includes(message),
  );
  return {
    ...solves[solves.length - 1],
    frame,
    warnings: [...new Map(warnings.map((warning) => [`${warning.step} ${warning.message}`, warning])).values()],
    moves: solves.flatMap((one) => one.moves),
    plans: solves.flatMap((one) => one.plans ?? []),
    dated: stages.length > 1 ? own : undefined,
  };
}

/** A solution as it stood after each date's news. */
export function stagesOf(setup: Setup, solution: Solution): Stage[] {
  if (!solution.dated) return [{ date: setup.window.start, frame: solution.frame }];
  return replay(setup, ancestorsOf(solution), ignoreProgress, false).stages;
}

export const unsolvedData = (setup: Setup): Solution => ({
  name: 'data',
  frame: setup.document.data,
  solved: false,
});

export const solveBaseline = (setup: Setup, name = 'baseline', progress?: Progress): SolvedScenario =>
  solveScenario(setup, unsolvedData(setup), { name, steps: [] }, progress);
