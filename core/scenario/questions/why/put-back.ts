import { Refusal } from '../../../common/refusal';
import type { Frame } from '../../../data/frame';
import type { Span } from '../../../data/period';
import type { Task } from '../../../job/kind';
import { compileModel } from '../../../model/model';
import type { SolverOptions } from '../../../model/solve/options';
import { Simulator } from '../../../model/solve/simulator';

export interface PutBackShared {
  equations: string;
  scenario: Frame;
  /** The causes' series in what the scenario is compared with. */
  before: ReadonlyMap<string, Float64Array>;
  window: Span;
  options: SolverOptions;
  /** The variables and the indexes that are wanted. */
  names: string[];
  wanted: Span;
}

export interface Experiment {
  /** Says which experiment it was, if the solve fails. */
  label: string;
  putBack: string[];
  from: number;
}

/** Solves the scenario with some of its exogenous variables put back. */
export const putBackTask: Task<PutBackShared, Experiment, Float64Array[]> = {
  name: 'put-back',
  prepare({ equations, scenario, before, window, options, names, wanted }) {
    const model = compileModel(equations);
    const simulator = new Simulator(model, scenario, window, options, { only: names });
    const to = model.forwardLooking ? window.end : Math.min(window.end, wanted.end);
    return ({ label, putBack, from }) => {
      simulator.reset();
      for (const [name, values] of before) if (putBack.includes(name)) simulator.setSeries(name, values);
      try {
        if (from <= to) simulator.solve(from, to);
      } catch (error) {
        throw error instanceof Refusal ? new Refusal(`${label}: ${error.message}`, error.culprit) : error;
      }
      return names.map((name) => simulator.series(name).slice(wanted.start, wanted.end + 1));
    };
  },
};
