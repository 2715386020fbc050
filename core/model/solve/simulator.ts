import { ignoreProgress, type Progress } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import { withColumns, type Frame } from '../../data/frame';
import { periodAt, type Span } from '../../data/period';
import { Heap } from '../../numeric/wasm/heap';
import { checkWindow, completeFrame } from '../frames';
import { predecessors } from '../graph';
import type { Model } from '../model';
import { refreshAddFactors } from '../residuals';
import { refusalOf, type Failure, type IterationTrace } from './failure';
import type { SolverOptions } from './options';
import { shortHorizon } from './stacked/horizon';
import { Linearisation } from './stacked/linearisation';
import { Terminal } from './stacked/terminal';
import { precisionOf, type SolverState } from './state';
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
export class Simulator {
  private readonly ownState: SolverState;
  private readonly solver: WindowSolver;
  private readonly frame: Frame;
  private readonly columns: Float64Array[];
  private readonly needed?: ReadonlySet<string>;
  private readonly written = new Set<number>();
  private initial?: Float64Array;
  private hasFrameFactors = false;

  constructor(
    model: Model,
    frame: Frame,
    private readonly window: Span,
    options: SolverOptions,
    private readonly settings: SimulatorSettings = {},
  ) {
    this.frame = completeFrame(model, frame);
    checkWindow(model, frame.timeline, window);
    this.columns = model.variables.map((name) => this.frame.columns.get(name) ?? new Float64Array());
    this.needed = settings.only && new Set([...settings.only, ...predecessors(model, settings.only)]);
    const tested = new Uint8Array(model.endogenous.length).fill(options.tested ? 0 : 1);
    for (const name of options.tested ?? []) tested[model.slots.get(name) ?? -1] = 1;
    const heap = new Heap();
    this.ownState = {
      model,
      timeline: frame.timeline,
      options,
      precision: settings.rough ? options.tolerance : precisionOf(options),
      heap,
      values: this.layOut(heap),
      width: this.columns.length,
      tested,
      iterations: 0,
    };
    const terminal = new Terminal(this.state, settings.parent ?? this.frame);
    this.solver = new WindowSolver(this.state, window, terminal, this.needed, settings.progress ?? ignoreProgress);
  }

  private get state(): SolverState {
    this.ownState.heap.enter();
    return this.ownState;
  }

  private layOut(heap: Heap): Float64Array {
    const [width, periods] = [this.columns.length, this.frame.timeline.length];
    const values = heap.floats(width * periods, { unfilled: true });
    for (let slot = 0; slot < width; slot++) {
      const column = this.columns[slot];
      for (let t = 0, at = slot; t < periods; t++, at += width) values[at] = column[t];
    }
    return values;
  }

  private slotOf(name: string): number {
    const slot = this.state.model.slots.get(name);
    if (slot === undefined) throw new Refusal(`${name} is not a variable of the model.`, { variable: name });
    return slot;
  }

  get(name: string, t: number): number {
    const slot = this.state.model.slots.get(name);
    return (
      (slot === undefined ? this.frame.columns.get(name)?.[t] : this.state.values[t * this.state.width + slot]) ?? NaN
    );
  }

  set(name: string, t: number, value: number): void {
    const slot = this.slotOf(name);
    this.written.add(slot);
    this.state.values[t * this.state.width + slot] = value;
  }

  /** Over the whole timeline. */
  setSeries(name: string, series: ArrayLike<number>): void {
    const { values, width } = this.state;
    const slot = this.slotOf(name);
    this.written.add(slot);
    for (let t = 0, at = slot; at < values.length; t++, at += width) values[at] = series[t];
  }

  /** Adds `rows[i][k]` to `names[k]` in the period `from + i`. */
  addRows(names: readonly string[], from: number, rows: readonly ArrayLike<number>[]): void {
    const { values, width } = this.state;
    for (let k = 0; k < names.length; k++) {
      const slot = this.slotOf(names[k]);
      this.written.add(slot);
      for (let i = 0, at = from * width + slot; i < rows.length; i++, at += width) values[at] += rows[i][k];
    }
  }

  /** A copy, over the whole timeline. */
  series(name: string): Float64Array {
    const { values, width, model, timeline } = this.state;
    const slot = model.slots.get(name);
    if (slot === undefined) return this.frame.columns.get(name)?.slice() ?? new Float64Array(timeline.length).fill(NaN);
    const series = new Float64Array(timeline.length);
    for (let t = 0, at = slot; at < values.length; t++, at += width) series[t] = values[at];
    return series;
  }

  /** Puts every value back to the frame's. */
  reset(): void {
    const { heap, values } = this.state;
    heap.copy(values, (this.initial ??= this.layOut(heap)));
    this.written.clear();
    this.solver.reset();
  }

  /** Says that it will not be used again, which saves the next one a little time. */
  release(): void {
    this.ownState.heap.release();
  }

  /** The values as a frame, which shares its unchanged columns with the first. Fixed variables' add factors are refreshed. */
  toFrame(): Frame {
    const { model, values, width } = this.state;
    const changed: [string, Float64Array][] = [];
    for (let slot = 0; slot < width; slot++) {
      if (slot >= model.endogenous.length && !this.written.has(slot)) continue;
      const column = this.columns[slot];
      let t = 0;
      while (t < column.length && Object.is(column[t], values[t * width + slot])) t++;
      if (t < column.length) changed.push([model.variables[slot], this.series(model.variables[slot])]);
    }
    const solved = [...model.fixable].filter((name) => this.needed?.has(name) ?? true);
    return refreshAddFactors(model, withColumns(this.frame, changed), this.window, solved);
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
      const { heap, values } = this.state;
      const present = values.slice();
      heap.copy(values, (this.initial ??= this.layOut(heap)));
      this.solver.keepFactors();
      values.set(present);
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
