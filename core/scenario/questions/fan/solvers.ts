import { valuesOn, type Frame } from '../../../data/frame';
import type { Span } from '../../../data/period';
import type { Model } from '../../../model/model';
import type { SolverOptions } from '../../../model/solve/options';
import { Simulator } from '../../../model/solve/simulator';
import { additionsBetween, type Addition, type Stage } from '../../stages';

export interface DrawnScenario {
  name: string;
  /** The solution after each date's news, and so the last is the scenario's own. */
  stages: Stage[];
}

export interface DrawProblem {
  model: Model;
  window: Span;
  options: SolverOptions;
  shocked: string[];
  /** The variables that are wanted, up to the period `until`. */
  read: string[];
  until: number;
  /** Only the equations that lead to these are solved, so that no draw fails in another. */
  only?: string[];
  /** Those among them that the linear method moves in proportion. */
  inLogs: string[];
}

/** `known` is foreseen from the start. `shocks` has a row for each period of the window, which is a surprise then. */
export type DrawSolver = (known: Addition[], shocks: number[][]) => Frame;

const finalFrame = ({ stages }: DrawnScenario): Frame => stages[stages.length - 1].frame;

/** Fair and Taylor's (1983) extended path. Without leads nothing is foreseen, so one solve does. */
export function exactSolver(problem: DrawProblem, scenario: DrawnScenario): DrawSolver {
  const { model, window, options, shocked, read, until, only } = problem;
  const stages = model.maxLead > 0 ? scenario.stages : scenario.stages.slice(-1);
  const [{ frame }] = stages;
  const news = new Map(
    stages.slice(1).map((next, i) => [next.date, additionsBetween(model, stages[i].frame, next.frame)]),
  );
  const simulator = new Simulator(model, frame, window, options, { scenario: scenario.name, rough: true, only });
  const add = ({ name, t, amount }: Addition): void => simulator.set(name, t, simulator.get(name, t) + amount);

  function solveAtOnce(known: Addition[], shocks: number[][]): void {
    simulator.addRows(shocked, window.start, shocks);
    known.forEach(add);
    simulator.solve(window.start, until);
  }

  function solveInTurn(known: Addition[], shocks: number[][]): void {
    known.forEach(add);
    for (let t = window.start; t <= until; t++) {
      news.get(t)?.forEach(add);
      simulator.addRows(shocked, t, [shocks[t - window.start]]);
      simulator.solveFrom(t);
    }
  }

  return (known, shocks) => {
    simulator.reset();
    (model.maxLead > 0 ? solveInTurn : solveAtOnce)(known, shocks);
    return { timeline: frame.timeline, columns: new Map(read.map((name) => [name, simulator.series(name)])) };
  };
}

/** To first order around the scenario's solution. It never fails, and sees no floor. */
export function linearSolver(problem: DrawProblem, scenario: DrawnScenario): DrawSolver {
  const { model, window, options, shocked, read, until, inLogs } = problem;
  const frame = finalFrame(scenario);
  const linear = new Simulator(model, frame, window, options, { scenario: scenario.name }).linearise();
  const surprise = linear.surprises(shocked);

  return (known, shocks) => {
    const foreseen = known.length > 0 ? linear.respond(known) : undefined;
    const moves = read.map((name) => new Float64Array(frame.timeline.length).map((_, t) => foreseen?.(name, t) ?? 0));
    const deviation = surprise(shocks.slice(0, Math.max(0, until - window.start + 1)));
    const columns = read.map((name, v): [string, Float64Array] => {
      const [k, move] = [shocked.indexOf(name), moves[v]];
      for (let t = window.start; t <= until; t++) move[t] += k < 0 ? deviation(name, t) : shocks[t - window.start][k];
      const solution = valuesOn(frame.timeline, frame, name);
      const isLogged = inLogs.includes(name);
      return [name, solution.map((x, t) => (isLogged && x > 0 ? x * Math.exp(move[t] / x) : x + move[t]))];
    });
    return { timeline: frame.timeline, columns: new Map(columns) };
  };
}
