import { Refusal } from '../../../common/refusal';
import { valuesOn } from '../../../data/frame';
import type { Span } from '../../../data/period';
import type { Task } from '../../../job/kind';
import { compileModel } from '../../../model/model';
import type { SolverOptions } from '../../../model/solve/options';
import { Simulator } from '../../../model/solve/simulator';
import { changedPeriods } from '../../changes';
import { frameAsOf, type Stage } from '../../stages';

export interface PutBackShared {
  equations: string;
  scenario: Stage[];
  /** The causes' series in what the scenario is compared with. */
  before: Stage[];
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

/** Solves the scenario with some of its exogenous variables put back, at each date on which news arrives. */
export const putBackTask: Task<PutBackShared, Experiment, Float64Array[]> = {
  name: 'put-back',
  prepare({ equations, scenario, before, window, options, names, wanted }) {
    const model = compileModel(equations);
    const [{ frame }] = scenario;
    const dates = [...new Set([...scenario, ...before].map(({ date }) => date))].sort((a, b) => a - b);
    const news = model.exogenous.filter((name) =>
      scenario.some((later) => changedPeriods(later.frame, frame, name).length > 0),
    );
    const simulator = new Simulator(model, frame, window, options, { only: names });
    const to = model.forwardLooking ? window.end : Math.min(window.end, wanted.end);
    return ({ label, putBack, from }) => {
      simulator.reset();
      try {
        for (const date of dates) {
          for (const name of [...news, ...putBack]) {
            const source = frameAsOf(putBack.includes(name) ? before : scenario, date);
            simulator.setSeries(name, valuesOn(frame.timeline, source, name));
          }
          if (dates.length > 1) simulator.solveFrom(date);
          else if (from <= to) simulator.solve(from, to);
        }
      } catch (error) {
        throw error instanceof Refusal ? new Refusal(`${label}: ${error.message}`, error.culprit) : error;
      }
      return names.map((name) => simulator.series(name).slice(wanted.start, wanted.end + 1));
    };
  },
};
