import type { Span } from '../../data/period';
import type { ModelEquation } from '../model';
import { BlockSolver } from './block-solver';
import { diagnose, type Failure } from './failure';
import type { Kernel } from './compile/writer';
import type { Program } from './program';
import { rowAddress, type SolverState } from './state';

interface ChainRun {
  kernel: Kernel;
  equations: readonly ModelEquation[];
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
    this.wanted = state.heap.floats(state.model.endogenous.length);
    state.model.endogenous.forEach((name, slot) => (this.wanted[slot] = Number(isWanted(name))));
    for (const stage of program.stages) {
      const equations = stage.equations.filter(({ variable }) => isWanted(variable));
      if (equations.length === 0) continue;
      if (stage.type === 'block') this.stages.push(new BlockSolver(state, stage, onFallback));
      else this.stages.push({ kernel: state.heap.link(stage.compiled()).run, equations });
    }
  }

  /** `after` hears of each period that is done. */
  pass({ start, end }: Span, after: (t: number) => void): Failure | undefined {
    const { state, stages } = this;
    for (const stage of stages) if (stage instanceof BlockSolver) stage.reset();
    this.failed = undefined;
    for (let t = start; t <= end; t++) {
      const row = rowAddress(state, t);
      for (const stage of stages) {
        if (stage instanceof BlockSolver) {
          const failure = stage.solve(t);
          if (failure) {
            this.failed = stage;
            return failure;
          }
        } else if (stage.kernel(row, this.wanted.byteOffset) !== 0) {
          return diagnose(state, stage.equations, t, true);
        }
      }
      after(t);
    }
    return undefined;
  }
}
