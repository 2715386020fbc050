import { withColumns, type Frame } from '../../../data/frame';
import type { Span } from '../../../data/period';
import { addFactorName, fixSwitchName, fixValueName } from '../../../model/companions';
import { compileModel } from '../../../model/model';
import { defaultSolverOptions } from '../../../model/solve/options';
import { Simulator } from '../../../model/solve/simulator';
import { buildModel } from '../../linking/build-model';
import { columnOf } from '../columns';
import { describeModel, keyOf, shadowOf, type EstimatedSystem } from '../estimated-system';

/** Tighter than a scenario's default, so that a small difference between two forecasts keeps its digits. */
export const solverTolerance = 1e-11;

/** The system's model, compiled once and solved as often as is needed, under the user's names. */
export class SystemSolver {
  private readonly simulator: Simulator;
  private readonly names: ReadonlyMap<string, string>;
  private readonly used: ReadonlySet<string>;

  /** In `window`, an estimated variable is fixed wherever `frame` has a value before the period `observedUntil`. */
  constructor(system: EstimatedSystem, frame: Frame, window: Span, observedUntil: number, shadows = false) {
    const built = buildModel(describeModel(system, frame, window, shadows));
    const model = compileModel(built.model.equations);
    this.names = built.names;
    this.used = new Set(model.variables);

    const fixes = system.equations.flatMap(({ name }): [string, Float64Array][] => {
      const values = columnOf(frame, name);
      const fixed = values.map((value, t) => Number(t >= window.start && t < observedUntil && !Number.isNaN(value)));
      return [
        [fixSwitchName(this.nameOf(name)), fixed],
        [fixValueName(this.nameOf(name)), values.map((value, t) => (fixed[t] ? value : 0))],
      ];
    });
    const data = withColumns(built.model.data, fixes);
    this.simulator = new Simulator(model, data, window, { ...defaultSolverOptions, tolerance: solverTolerance });
  }

  /** Whether a variable of the model is this module's. */
  belongsTo(variable: string | undefined, name: string): boolean {
    return !!variable && [keyOf(name), shadowOf(name)].some((key) => this.names.get(key) === variable);
  }

  private nameOf(name: string): string {
    return this.names.get(keyOf(name)) ?? name;
  }

  /** A variable that every equation dropped has no effect. */
  setPath(name: string, values: Float64Array): void {
    if (this.used.has(this.nameOf(name))) this.simulator.setSeries(this.nameOf(name), values);
  }

  /** Sets an estimated module's error in one period, in the units of its left side. */
  errorSetter(name: string): (t: number, error: number) => void {
    const addFactor = addFactorName(this.nameOf(name));
    return (t, error) => this.simulator.set(addFactor, t, error);
  }

  levelGetter(name: string): (t: number) => number {
    const variable = this.nameOf(name);
    return (t) => this.simulator.get(variable, t);
  }

  solve(from?: number): void {
    this.simulator.solve(from);
  }

  /** Back to the unsolved data, as is needed after a failure. */
  reset(): void {
    this.simulator.reset();
  }

  path(name: string): Float64Array {
    return this.simulator.series(this.nameOf(name));
  }
}
