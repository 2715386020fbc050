import { ignoreProgress, type Progress } from '../common/progress';
import { Refusal } from '../common/refusal';
import type { Frame } from '../data/frame';
import { solve } from '../model/solve/solve';
import { firstAffected, firstChange } from './changes';
import { modelOf, type Setup, type Solution } from './setup';
import { applyCalculation } from './steps/calculate';
import { applyFix } from './steps/fix';
import { idleWriteWarning } from './steps/idle-writes';
import type { Step } from './steps/schema';
import { applySeek } from './steps/seek';
import { applyUpdate, type Write } from './steps/update';

export interface StepWarning {
  /** Counted from 1. */
  step: number;
  message: string;
}

export interface SolvedScenario extends Solution {
  /** The frame after the steps and before the solve. */
  unsolved: Frame;
  log: ReturnType<typeof solve>['log'];
  warnings: StepWarning[];
}

/** Solves `frame`, from the first period in which it can differ from a known solution. */
function solveChanges(setup: Setup, name: string, frame: Frame, known: Frame | undefined, progress: Progress) {
  const { window, options } = setup;
  const model = modelOf(setup);
  const from = known ? firstAffected(model, window, firstChange(frame, known, model.variables)) : window.start;
  return solve(model, frame, window, options, { scenario: name, from: Math.min(from, window.end), progress });
}

/** Copies the parent's solution, applies the steps in order, and solves. */
export function solveScenario(
  setup: Setup,
  parent: Solution,
  { name, steps }: { name: string; steps: readonly Step[] },
  progress: Progress = ignoreProgress,
): SolvedScenario {
  let frame = parent.frame;
  let known = parent.solved ? parent.frame : undefined;
  const writes: (Write & { step: number })[] = [];
  const created: { name: string; step: number }[] = [];

  for (const [i, step] of steps.entries()) {
    if ('seek' in step) frame = known = solveChanges(setup, name, frame, known, ignoreProgress).frame;
    try {
      if ('update' in step || 'calculate' in step) {
        const applied =
          'update' in step ? applyUpdate(frame, step) : { ...applyCalculation(setup, frame, step), created: [] };
        frame = applied.frame;
        writes.push(...applied.writes.map((write) => ({ ...write, step: i + 1 })));
        created.push(...applied.created.map((name) => ({ name, step: i + 1 })));
      } else {
        frame = 'seek' in step ? applySeek(setup, frame, step, progress) : applyFix(setup, frame, step);
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(`Scenario "${name}", step ${i + 1}: ${error.message}`, { ...error.culprit, step: i + 1 });
    }
  }

  const warnings = [
    ...created.map(({ name, step }) => ({
      step,
      message: `${name} was not there, so it was created as zeros. No equation reads it: check its spelling.`,
    })),
    ...writes.flatMap((write) => {
      const message = idleWriteWarning(setup, frame, write);
      return message ? [{ step: write.step, message }] : [];
    }),
  ];
  return { name, ...solveChanges(setup, name, frame, known, progress), solved: true, unsolved: frame, warnings };
}

export const unsolvedData = (setup: Setup): Solution => ({
  name: 'data',
  frame: setup.document.data,
  solved: false,
});

export const solveBaseline = (setup: Setup, name = 'baseline', progress?: Progress): SolvedScenario =>
  solveScenario(setup, unsolvedData(setup), { name, steps: [] }, progress);
