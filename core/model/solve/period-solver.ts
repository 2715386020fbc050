import type { Span } from '../../data/period';
import type { ModelEquation } from '../model';
import { BlockSolver } from './block-solver';
import { diagnose, type Failure } from './failure';
import type { Kernel } from './kernel';
import type { Program } from './program';
import { allFinite, type SolverState } from './state';

interface ChainRun {
  kernel: Kernel;
  equations: ModelEquation[];
  slots: Int32Array;
}

/** Solves the equations that are `wanted`, period by period, taking any leads as they stand. */
export class PeriodSolver {
  private readonly stages: (ChainRun | BlockSolver)[] = [];
  /** By slot, 1 for an equation that is solved. */
  private readonly wanted: Float64Array;
  /** The block in which the last pass failed. */
  failed?: BlockSolver;

  constructor(
    private readonly state: SolverState,
    program: Program,
    isWanted: (name: string) => boolean,
    onFallback: (t: number, method: string) => void,
  ) {
    this.wanted = Float64Array.from(state.model.endogenous, (name) => Number(isWanted(name)));
    for (const stage of program.stages) {
      const slots = stage.slots.filter((slot) => this.wanted[slot]);
      if (slots.length === 0) continue;
      if (stage.type === 'block') this.stages.push(new BlockSolver(state, stage, onFallback));
      else
        this.stages.push({
          kernel: stage.run(),
          equations: stage.equations.filter(({ variable }) => isWanted(variable)),
          slots,
        });
    }
  }

  /** `after` hears of each period that is done. */
  pass({ start, end }: Span, after: (t: number) => void): Failure | undefined {
    const { state, stages } = this;
    for (const stage of stages) if (stage instanceof BlockSolver) stage.reset();
    this.failed = undefined;
    for (let t = start; t <= end; t++) {
      const row = t * state.width;
      for (const stage of stages) {
        if (stage instanceof BlockSolver) {
          const failure = stage.solve(t);
          if (failure) {
            this.failed = stage;
            return failure;
          }
        } else {
          stage.kernel(state.values, row, this.wanted, 0);
          if (!allFinite(state.values, row, stage.slots)) return diagnose(state, stage.equations, t, true);
        }
      }
      after(t);
    }
    return undefined;
  }
}
