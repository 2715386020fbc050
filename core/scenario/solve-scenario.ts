import { ignoreProgress, type Progress } from '../common/progress';
import { Refusal } from '../common/refusal';
import type { Frame } from '../data/frame';
import { solve } from '../model/solve/solve';
import { firstAffected, firstChange } from './changes';
import type { Observation } from './observation';
import { modelOf, type Setup, type Solution } from './setup';
import { clashesIn, flattened } from './steps/flatten';
import type { Move } from './steps/goals/goal';
import { GoalSolver } from './steps/goals/goal-solver';
import { holdsOf } from './steps/goals/holds';
import type { Remedy, StepRun } from './steps/kind';
import type { Step } from './steps/list';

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

/** Copies the parent's solution, applies the steps in order, and solves. */
export function solveScenario(
  setup: Setup,
  parent: Solution,
  { name, steps, forecast = false }: ScenarioSteps,
  progress: Progress = ignoreProgress,
): SolvedScenario {
  let frame = parent.frame;
  const observed = (parent.observed ?? []).map((observation) => ({ ...observation, held: forecast }));
  const isHeldAlready = !forecast || parent.observed?.every(({ held }) => held) !== false;
  let known = parent.solved && isHeldAlready ? parent.frame : undefined;
  const [warnings, moves] = [new Array<StepWarning>(), new Array<StepMove>()];
  const runOf = (step: number): StepRun => ({
    setup,
    scenario: name,
    parent: parent.frame,
    observed,
    progress,
    warn: (message, remedies) => warnings.push({ step, message, ...(remedies?.length && { remedies }) }),
    moved: (found) => moves.push(...found.map((move) => ({ ...move, step }))),
  });

  const isBaseline = !parent.solved && steps.length === 0;
  let isHorizonChecked = false;
  /** Solves the frame after so many steps. */
  function solveAfter(applied: number, progress?: Progress) {
    const checkHorizon = applied > 0 && !isHorizonChecked;
    const solving = { scenario: name, observed, known, checkHorizon, progress };
    const { shortHorizon, ...solved } = solveChanges(setup, frame, {
      ...solving,
      parent: isBaseline ? undefined : parent.frame,
    });
    isHorizonChecked ||= checkHorizon;
    if (shortHorizon) warnings.push({ step: applied, message: horizonWarning(shortHorizon), shortHorizon: true });
    return solved;
  }

  const flat = flattened(steps);
  for (const { step, kind, number } of flat) {
    if (kind.needsSolution) frame = known = solveAfter(number - 1).frame;
    try {
      frame = kind.apply(frame, step, runOf(number));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(`Scenario "${name}", step ${number}: ${error.message.replace(`Scenario "${name}": `, '')}`, {
        ...error.culprit,
        step: number,
      });
    }
  }

  const solution = solveAfter(steps.length, progress);
  warnings.push(...clashesIn(steps, setup));
  for (const { step, kind, number } of flat) kind.review?.(solution.frame, step, runOf(number));
  return { name, ...solution, solved: true, unsolved: frame, observed, warnings, moves };
}

export const unsolvedData = (setup: Setup): Solution => ({
  name: 'data',
  frame: setup.document.data,
  solved: false,
});

export const solveBaseline = (setup: Setup, name = 'baseline', progress?: Progress): SolvedScenario =>
  solveScenario(setup, unsolvedData(setup), { name, steps: [] }, progress);
