import { ignoreProgress, type Progress } from '../../common/progress';
import type { Frame } from '../../data/frame';
import { periodAt, type Span } from '../../data/period';
import { checkWindow } from '../frames';
import { predecessors } from '../graph';
import type { Model } from '../model';
import { refreshAddFactors } from '../residuals';
import { refusalOf, type Failure, type IterationTrace } from './failure';
import type { SolverOptions } from './options';
import { shortHorizon } from './stacked/horizon';
import { keptFactorsOf } from './stacked/kept-factors';
import { Linearisation } from './stacked/linearisation';
import { Terminal } from './stacked/terminal';
import { precisionOf, type SolverState } from './state';
import { ValueTable } from './value-table';
import { WindowSolver, type SolveLog } from './window-solver';

export interface SimulatorSettings {
  /** Named in the message of a failure. */
  scenario?: string;
  /** Solves only the equations that lead to these variables. The others keep the frame's values. */
  only?: readonly string[];
  /** The solution whose last periods the terminal rule `gap` follows. By default it is the frame itself. */
  parent?: Frame;
  /** Stops at the tolerance. That is quicker, and does where no small effect is read off, as in random draws. */
  rough?: boolean;
  progress?: Progress;
}

const mostTracedIterations = 200;

/**
 * A model with its values laid out for solving, for those who solve it many times: change values, solve, read, and
 * reset. A solution never depends on what was done before the last `reset`. After a failure, `reset`.
 */
export class Simulator extends ValueTable {
  private readonly ownState: SolverState;
  private readonly solver: WindowSolver;
  private readonly needed?: ReadonlySet<string>;
  private hasFrameFactors = false;

  constructor(
    model: Model,
    frame: Frame,
    private readonly window: Span,
    options: SolverOptions,
    private readonly settings: SimulatorSettings = {},
  ) {
    super(model, frame);
    checkWindow(model, frame.timeline, window);
    // Terminal rules write the periods that leads read.
    this.touch(window.start, window.end + model.maxLead);
    this.needed = settings.only && new Set([...settings.only, ...predecessors(model, settings.only)]);
    const tested = new Uint8Array(model.endogenous.length).fill(options.tested ? 0 : 1);
    for (const name of options.tested ?? []) tested[model.slots.get(name) ?? -1] = 1;
    this.ownState = {
      model,
      timeline: frame.timeline,
      options,
      precision: settings.rough ? options.tolerance : precisionOf(options),
      heap: this.heap,
      values: this.values,
      width: this.width,
      tested,
      iterations: 0,
    };
    const { parent, scenario, progress = ignoreProgress } = settings;
    const terminal = new Terminal(this.state, parent ?? this.frame);
    const keptFactors = parent && model.forwardLooking ? keptFactorsOf(parent, scenario) : undefined;
    this.solver = new WindowSolver(this.state, window, terminal, this.needed, progress, keptFactors);
  }

  private get state(): SolverState {
    this.heap.enter();
    return this.ownState;
  }

  override reset(): void {
    super.reset();
    this.solver.reset();
  }

  /** Fixed variables' add factors are refreshed. */
  override toFrame(): Frame {
    const solved = [...this.model.fixable].filter((name) => this.needed?.has(name) ?? true);
    return refreshAddFactors(this.model, super.toFrame(), this.window, solved);
  }

  /**
   * Solves the periods `from` to `to` of the window; the earlier ones must hold a solution already. Where leads tie
   * the periods together, the whole window is solved whatever is asked.
   */
  solve(from = this.window.start, to = this.window.end): SolveLog {
    const { start, end } = this.window;
    return this.run(this.solver.hasLeads ? this.window : { start: Math.max(from, start), end: Math.min(to, end) });
  }

  /**
   * Solves from a period to the end, as when news arrives then: the earlier periods stay as they are, even with leads.
   * It starts on the factors of the frame itself, which are made once, so the frame should be near the solution.
   */
  solveFrom(from: number): SolveLog {
    if (this.solver.together && !this.hasFrameFactors) {
      const present = this.values.slice();
      this.loadFrame();
      this.solver.keepFactors();
      this.values.set(present);
      this.hasFrameFactors = true;
    }
    return this.run({ start: Math.max(from, this.window.start), end: this.window.end });
  }

  private run(span: Span): SolveLog {
    const { state } = this;
    const failure = this.solver.run(span);
    if (failure) throw refusalOf(state, failure, this.settings.scenario, this.traceOf(failure));
    return this.solver.log;
  }

  /** The model to first order around the present values, which must be a solution. */
  linearise(): Linearisation {
    return new Linearisation(this.state, this.window, this.solver.terminal);
  }

  /** After a solve of the whole window: the variable whose early path depends most on where the window ends, if any does. */
  shortHorizon(): string | undefined {
    if (!this.solver.hasLeads) return undefined;
    return shortHorizon(this.state, this.frame, this.window, (span) => this.solver.newtonStep(span));
  }

  /** Solves the window, and gives the variables' values at each iteration of one period, whether or not it converges. */
  trace(names: readonly string[], t: number): IterationTrace {
    const { state } = this;
    if (this.solver.together) return this.observing(names, t, () => this.solver.run(this.window));
    this.solve(this.window.start, t - 1);
    return this.observing(names, t, () => {
      state.observe?.();
      this.solver.run({ start: t, end: t });
      state.observe?.();
    });
  }

  private observing(names: readonly string[], t: number, run: () => void): IterationTrace {
    const variables = names.map((name) => ({ name, values: new Array<number>() }));
    this.state.observe = () => {
      for (const { name, values } of variables)
        if (values.length < mostTracedIterations) values.push(this.get(name, t));
    };
    try {
      run();
    } finally {
      this.state.observe = undefined;
    }
    return { period: periodAt(this.state.timeline, t), variables };
  }

  private traceOf(failure: Failure): IterationTrace | undefined {
    if (failure.type !== 'unconverged') return undefined;
    return this.observing(failure.movers, failure.t, () => this.solver.replay(failure.t));
  }
}
