import { ignoreProgress, type Progress } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import { withColumns, type Frame } from '../../data/frame';
import { periodAt, type Span } from '../../data/period';
import { checkWindow, completeFrame } from '../frames';
import { predecessors } from '../graph';
import type { Model } from '../model';
import { refreshAddFactors } from '../residuals';
import { refusalOf, type Failure, type IterationTrace } from './failure';
import type { SolverOptions } from './options';
import type { SolverState } from './state';
import { WindowSolver, type SolveLog } from './window-solver';

export interface SimulatorSettings {
  /** Named in the message of a failure. */
  scenario?: string;
  /** Solves only the equations that lead to these variables. The others keep the frame's values. */
  only?: readonly string[];
  progress?: Progress;
}

const mostTracedIterations = 200;

/**
 * A model with its values laid out for solving, for those who solve it many times: change values, solve, read, and
 * reset. A solution depends on the values alone, never on the solves before it. After a failure, `reset`.
 */
export class Simulator {
  private readonly state: SolverState;
  private readonly solver: WindowSolver;
  private readonly frame: Frame;
  private readonly columns: Float64Array[];
  private readonly needed?: ReadonlySet<string>;
  private readonly written = new Set<number>();
  private initial?: Float64Array;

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
    this.state = {
      model,
      timeline: frame.timeline,
      options,
      values: this.layOut(),
      width: this.columns.length,
      tested,
      iterations: 0,
    };
    this.solver = new WindowSolver(this.state, window, this.needed, settings.progress ?? ignoreProgress);
  }

  private layOut(): Float64Array {
    const [width, periods] = [this.columns.length, this.frame.timeline.length];
    const values = new Float64Array(width * periods);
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
    this.state.values.set((this.initial ??= this.layOut()));
    this.written.clear();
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
    const span = this.solver.hasLeads
      ? this.window
      : { start: Math.max(from, this.window.start), end: Math.min(to, this.window.end) };
    const failure = this.solver.run(span);
    if (failure) throw refusalOf(this.state, failure, this.settings.scenario, this.traceOf(failure));
    return this.solver.log;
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
