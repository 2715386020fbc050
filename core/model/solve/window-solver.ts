import type { Progress } from '../../common/progress';
import { periodAt, type Span } from '../../data/period';
import { isOverflow, type Failure } from './failure';
import { fairTaylor } from './fair-taylor';
import { PeriodSolver } from './period-solver';
import { checkImplicit, programOf, type Program } from './program';
import type { KeptFactors } from './stacked/kept-factors';
import { SparseNewton } from './stacked/sparse-newton';
import type { Terminal } from './stacked/terminal';
import { fillGuess, leaveEdges, type SolverState } from './state';

export interface SolveLog {
  /** `recursive` is a model without a core, which needs no iteration. */
  method: 'recursive' | 'newton' | 'gaussSeidel' | 'stackedNewton' | 'fairTaylor';
  /** Over all blocks and periods. */
  iterations: number;
  /** For each period of the window. Stacked Newton's are in none of them. */
  iterationsByPeriod: number[];
  /** Fair-Taylor's passes over the window. */
  passes?: number;
  /** Where the first method failed, and which one served. */
  fallbacks: { period: string; method: string }[];
}

/** Chooses between solving period by period, all periods at once, and Fair-Taylor. */
export class WindowSolver {
  log: SolveLog = { method: 'recursive', iterations: 0, iterationsByPeriod: [], fallbacks: [] };
  readonly hasLeads: boolean;
  /** Whether all periods are solved at once. */
  readonly together: boolean;
  private readonly program: Program;
  private whole?: PeriodSolver;
  private unstacked?: PeriodSolver;
  private newton?: SparseNewton;
  /** The values that a solve of all periods started from. */
  private guess?: Float64Array;
  private reached = 0;
  private newtonSteps = 0;
  /** Runs what failed last once more, from the same first guess. */
  replay: (t: number) => void = () => {};

  constructor(
    private readonly state: SolverState,
    private readonly window: Span,
    readonly terminal: Terminal,
    private readonly needed: ReadonlySet<string> | undefined,
    private readonly progress: Progress,
    private readonly keptFactors?: KeptFactors,
  ) {
    this.program = programOf(state.model);
    checkImplicit(this.program);
    this.hasLeads = this.program.withLeads.some((name) => needed?.has(name) ?? true);
    this.together =
      this.hasLeads || (state.options.method === 'stackedNewton' && state.model.structure.core.length > 0);
  }

  run(span: Span): Failure | undefined {
    const { state, window } = this;
    const byPeriod = state.options.method === 'gaussSeidel' ? 'gaussSeidel' : 'newton';
    this.log = {
      method: state.model.structure.core.length === 0 ? 'recursive' : byPeriod,
      iterations: 0,
      iterationsByPeriod: new Array<number>(window.end - window.start + 1).fill(0),
      fallbacks: [],
    };
    state.iterations = this.reached = this.newtonSteps = 0;
    if (span.start > span.end) return undefined;
    const failure = this.together ? this.allAtOnce(span) : this.pass((this.whole ??= this.periodSolver()), span);
    if (!failure && this.hasLeads) this.terminal.check(span.end);
    this.log.iterations = state.iterations;
    return failure;
  }

  reset(): void {
    this.newton?.reset();
  }

  /** Factorises at the present values, for all later solves to start on. */
  keepFactors(): void {
    this.stacked().keepFactors(this.window);
  }

  newtonStep(span: Span): ReturnType<SparseNewton['firstStep']> {
    return this.stacked().firstStep(span);
  }

  private stacked(): SparseNewton {
    const { state, window, program, terminal, keptFactors } = this;
    const periods = window.end - window.start + 1;
    return (this.newton ??= new SparseNewton(state, program.stacked(), periods, terminal, keptFactors));
  }

  private periodSolver(skipped?: ReadonlySet<string>): PeriodSolver {
    const isWanted = (name: string): boolean => !skipped?.has(name) && (this.needed?.has(name) ?? true);
    return new PeriodSolver(this.state, this.program, isWanted, (t, method) => this.noteFallback(t, method));
  }

  private noteFallback(t: number, method: string): void {
    this.log.fallbacks.push({ period: periodAt(this.state.timeline, t), method });
  }

  /** A second attempt never moves the bar back. With no fraction it only gives the user the chance to cancel. */
  private readonly report = (fraction = 0): void => this.progress((this.reached = Math.max(this.reached, fraction)));

  /** Nobody knows how many steps it will take, so the bar slows as it goes. */
  private readonly onNewtonStep = (): void => this.report(1 - 20 / (20 + ++this.newtonSteps));

  /** Counts a period's iterations, and reports progress. */
  private afterPeriod(progress: Progress): (t: number) => void {
    const { start, end } = this.window;
    let counted = this.state.iterations;
    return (t) => {
      this.log.iterationsByPeriod[t - start] += this.state.iterations - counted;
      counted = this.state.iterations;
      progress((t - start + 1) / (end - start + 1));
    };
  }

  private pass(solver: PeriodSolver, span: Span, progress: Progress = this.report): Failure | undefined {
    this.replay = (t) => solver.failed?.replay(t);
    return solver.pass(span, this.afterPeriod(progress));
  }

  /** Leads read first guesses in periods that are not solved yet, so none may be missing. */
  private fillGuesses({ start, end }: Span): void {
    const { state } = this;
    const count = state.model.endogenous.length;
    for (let t = start; t <= end; t++) {
      for (let at = t * state.width, last = at + count; at < last; at++) fillGuess(state, at);
      for (const stage of this.program.stages) if (stage.type === 'block') leaveEdges(state, t, stage);
    }
  }

  private allAtOnce(span: Span): Failure | undefined {
    const { heap, values, options } = this.state;
    this.fillGuesses(span);
    this.terminal.write(span.end);
    const guess = (this.guess ??= heap.floats(values.length, { unfilled: true }));
    heap.copy(guess, values);
    const stacked = { name: 'stacked Newton', solve: () => this.stackedNewton(span, guess) };
    const repeated = { name: 'Fair-Taylor', solve: () => this.fairTaylor(span, guess) };
    const [first, next] = {
      auto: [stacked, repeated],
      newton: [repeated, stacked],
      gaussSeidel: [repeated],
      stackedNewton: [stacked],
    }[options.method];
    const failure = first.solve();
    if (!failure || failure.type === 'missing' || !next) return failure;

    const { replay } = this;
    this.state.values.set(guess);
    this.noteFallback(span.start, next.name);
    const second = next.solve();
    // A second method that runs away says nothing of the cause.
    if (!second || (second.type !== 'unconverged' && !isOverflow(second))) return second;
    this.replay = replay;
    return failure;
  }

  private fairTaylor(span: Span, guess: Float64Array): Failure | undefined {
    const solver = (this.whole ??= this.periodSolver());
    const pass = (): Failure | undefined => {
      this.terminal.write(span.end);
      return solver.pass(
        span,
        this.afterPeriod(() => this.report()),
      );
    };
    const settle = (): ReturnType<typeof fairTaylor> =>
      fairTaylor(this.state, this.program.withLeads, span, pass, this.report);
    this.replay = (t) => {
      if (solver.failed) return solver.failed.replay(t);
      this.state.values.set(guess);
      settle();
    };
    const { failure, passes } = settle();
    Object.assign(this.log, { method: 'fairTaylor', passes });
    return failure;
  }

  private stackedNewton(span: Span, guess: Float64Array): Failure | undefined {
    const { state } = this;
    const system = this.program.stacked();
    const newton = this.stacked();
    const solve = (): Failure | undefined => {
      state.observe?.();
      const failure = newton.solve(span, this.onNewtonStep);
      if (!failure || failure.type === 'missing') return failure;
      let reported: Failure = failure;
      // One pass through the periods makes a better first guess of a poor one, unless it runs off a saddle path.
      for (const passFirst of [true, false]) {
        state.values.set(guess);
        const filled = this.fillZeros(span);
        if (passFirst ? this.pass((this.whole ??= this.periodSolver()), span, () => this.report()) : !filled) continue;
        this.noteFallback(span.start, 'stacked Newton from another first guess');
        newton.reset();
        const again = newton.solve(span, this.onNewtonStep);
        if (!again) return undefined;
        if (passFirst) reported = again;
      }
      return reported;
    };
    Object.assign(this.log, { method: 'stackedNewton', passes: undefined });
    const failure = solve();
    this.replay = () => {
      state.values.set(guess);
      state.observe?.();
      newton.reset();
      newton.solve(span, this.onNewtonStep);
    };
    this.unstacked ??= this.periodSolver(new Set(system.equations.map(({ variable }) => variable)));
    return failure ?? this.pass(this.unstacked, span);
  }

  /** A path of zeros is seldom meant as a guess: last period's value is better. Gives whether any was filled. */
  private fillZeros({ start, end }: Span): boolean {
    const { values, width, model } = this.state;
    let filled = false;
    for (let row = start * width; row <= end * width; row += width) {
      for (let at = row; at < row + model.endogenous.length; at++) {
        if (values[at] || !values[at - width]) continue;
        values[at] = values[at - width];
        filled = true;
      }
    }
    return filled;
  }
}
