import { ignoreProgress, type Progress } from '../common/progress';
import { Refusal } from '../common/refusal';
import type { Frame } from '../data/frame';
import { solve } from '../model/solve/solve';
import { firstAffected, firstChange } from './changes';
import { modelOf, type Setup, type Solution } from './setup';
import { clashesIn, flattened } from './steps/flatten';
import { idleWriteWarning } from './steps/idle-writes';
import type { Step } from './steps/list';

export interface StepWarning {
  /** Counted from 1. */
  step: number;
  message: string;
  /** Solving more periods would mend it. */
  shortHorizon?: boolean;
}

export interface SolvedScenario extends Solution {
  /** The frame after the steps and before the solve. */
  unsolved: Frame;
  log: ReturnType<typeof solve>['log'];
  warnings: StepWarning[];
}

const horizonWarning = (name: string): string =>
  `The horizon is too short: the early path of ${name} depends on where the solve ends. Solve more periods, or choose a terminal condition that suits a lasting change.`;

/** Copies the parent's solution, applies the steps in order, and solves. */
export function solveScenario(
  setup: Setup,
  parent: Solution,
  { name, steps }: { name: string; steps: readonly Step[] },
  progress: Progress = ignoreProgress,
): SolvedScenario {
  let frame = parent.frame;
  let known = parent.solved ? parent.frame : undefined;
  const warnings: StepWarning[] = [];

  const { window, options } = setup;
  const model = modelOf(setup);
  const isBaseline = !parent.solved && steps.length === 0;
  let isHorizonChecked = false;

  /** Solves the frame after so many steps, from the first period in which it can differ from a known solution. */
  function solveChanges(applied: number, progress: Progress) {
    const from = known ? firstAffected(model, window, firstChange(frame, known, model.variables)) : window.start;
    const checkHorizon = applied > 0 && !isHorizonChecked;
    const { shortHorizon, ...solved } = solve(model, frame, window, options, {
      scenario: name,
      from: Math.min(from, window.end),
      parent: isBaseline ? undefined : parent.frame,
      checkHorizon,
      progress,
    });
    isHorizonChecked ||= checkHorizon;
    if (shortHorizon) warnings.push({ step: applied, message: horizonWarning(shortHorizon), shortHorizon: true });
    return solved;
  }

  const flat = flattened(steps);
  for (const { step, kind, number } of flat) {
    if (kind.needsSolution) frame = known = solveChanges(number - 1, ignoreProgress).frame;
    try {
      frame = kind.apply(frame, step, { setup, progress, warn: (message) => warnings.push({ step: number, message }) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(`Scenario "${name}", step ${number}: ${error.message}`, { ...error.culprit, step: number });
    }
  }

  warnings.push(...clashesIn(steps, setup));
  for (const { step, kind, number } of flat) {
    for (const change of kind.changes(step, setup)) {
      const message = idleWriteWarning(setup, frame, change);
      if (message) warnings.push({ step: number, message });
    }
  }
  return { name, ...solveChanges(steps.length, progress), solved: true, unsolved: frame, warnings };
}

export const unsolvedData = (setup: Setup): Solution => ({
  name: 'data',
  frame: setup.document.data,
  solved: false,
});

export const solveBaseline = (setup: Setup, name = 'baseline', progress?: Progress): SolvedScenario =>
  solveScenario(setup, unsolvedData(setup), { name, steps: [] }, progress);
