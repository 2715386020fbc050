import type { Progress } from '../../common/progress';
import type { Span } from '../../data/period';
import type { ModelEquation } from '../model';
import { BlockSolver } from './block-solver';
import { diagnose, topMovers, type Failure } from './failure';
import type { Kernel } from './generate';
import type { Program } from './program';
import { allFinite, excess, type State } from './state';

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
    private readonly state: State,
    private readonly program: Program,
    isWanted: (name: string) => boolean,
    onFallback: (place: number, method: string) => void,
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
  pass({ start, end }: Span, after: (place: number) => void): Failure | undefined {
    const { state, stages } = this;
    for (const stage of stages) if (stage instanceof BlockSolver) stage.forget();
    this.failed = undefined;
    for (let place = start; place <= end; place++) {
      const row = place * state.width;
      for (const stage of stages) {
        if (stage instanceof BlockSolver) {
          const failure = stage.solve(place);
          if (failure) {
            this.failed = stage;
            return failure;
          }
        } else {
          stage.kernel(state.values, row, this.wanted, 0);
          if (!allFinite(state.values, row, stage.slots)) return diagnose(state, stage.equations, place, false);
        }
      }
      after(place);
    }
    return undefined;
  }

  /** Fair-Taylor: repeats the pass until the paths of the variables with leads settle. */
  settle(span: Span, after: (place: number) => void, progress: Progress): { failure?: Failure; passes: number } {
    const { values, width, model, options } = this.state;
    const { led } = this.program;
    const slots = led.map((name) => model.slots.get(name) ?? NaN);
    const periods = span.end - span.start + 1;
    const at = (k: number): number => (span.start + Math.floor(k / slots.length)) * width + slots[k % slots.length];
    const path = (): Float64Array => new Float64Array(periods * slots.length).map((_, k) => values[at(k)]);
    // News travels back by only one lead in a pass.
    const mostPasses = options.maxIterations + periods;
    for (let passes = 1; ; passes++) {
      progress(passes / mostPasses);
      const before = path();
      // An observer follows the passes, not the iterations inside them.
      const { observe } = this.state;
      this.state.observe = undefined;
      const failure = this.pass(span, after);
      this.state.observe = observe;
      observe?.();
      const excesses = path().map((value, k) => excess(before[k], value, options));
      const moving = excesses.findIndex((value) => value > 1);
      if (failure || moving < 0) return { failure, passes };
      if (passes < mostPasses) continue;
      const period = Math.floor(moving / slots.length);
      const movers = topMovers(led, excesses.subarray(period * slots.length));
      return { failure: { type: 'unsettled', place: span.start + period, reason: 'iterations', movers }, passes };
    }
  }
}
