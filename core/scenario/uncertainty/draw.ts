import { Refusal } from '../../common/refusal';
import type { Frame } from '../../data/frame';
import type { Span } from '../../data/period';
import type { Task } from '../../job/kind';
import { compileModel } from '../../model/model';
import type { SolverOptions } from '../../model/solve/options';
import { Simulator } from '../../model/solve/simulator';
import { createRandom } from '../../numeric/random';
import { denominatorOf, readSeries, sideOf, valuesOn, type Reading } from '../datatypes';
import { placesIn } from '../periods';
import type { Solution } from '../setup';
import { drawShocks, type ShockSource } from './shocks';

export interface DrawShared {
  equations: string;
  window: Span;
  options: SolverOptions;
  scenario: Solution;
  against: Solution;
  source: ShockSource;
  seed: number;
  names: string[];
  reading: Reading;
  places: number[];
}

/**
 * Gives a draw's figures, variable after variable, or the reason why its solve failed. The whole model is solved over
 * the whole window, so which draws fail does not depend on what is asked for.
 */
export const drawTask: Task<DrawShared, number, Float64Array | string> = {
  name: 'draw',
  prepare({ equations, window, options, scenario, against, source, seed, names, reading, places }) {
    const model = compileModel(equations);
    const shocked = placesIn(window);

    function solverFor({ name: label, frame }: Solution): (shocks: number[][]) => Frame {
      const read = [...new Set(names.flatMap((name) => [name, denominatorOf(name, reading, frame) ?? name]))];
      const simulator = new Simulator(model, frame, window, options, { scenario: label });
      const unshocked = source.names.map((name) => valuesOn(frame.timeline, frame, name));
      const values = new Float64Array(frame.timeline.length);
      return (shocks) => {
        simulator.reset();
        for (let k = 0; k < unshocked.length; k++) {
          values.set(unshocked[k]);
          for (let i = 0; i < shocks.length; i++) values[window.start + i] += shocks[i][k];
          simulator.setSeries(source.names[k], values);
        }
        simulator.solve();
        return { timeline: frame.timeline, columns: new Map(read.map((name) => [name, simulator.series(name)])) };
      };
    }

    const side = sideOf(reading.datatype);
    const solveFirst = solverFor(side === 'against' ? against : scenario);
    const solveAgainst = side === 'difference' ? solverFor(against) : undefined;
    return (draw) => {
      const random = createRandom(seed, draw);
      const shocks = shocked.map(() => drawShocks(source, random));
      try {
        const first = solveFirst(shocks);
        const second = solveAgainst?.(shocks) ?? first;
        const figures = new Float64Array(names.length * places.length);
        names.forEach((name, v) => {
          const values = readSeries(name, reading, first, second);
          places.forEach((t, i) => (figures[v * places.length + i] = values[t]));
        });
        return figures;
      } catch (error) {
        if (error instanceof Refusal) return error.message;
        throw error;
      }
    };
  },
};
