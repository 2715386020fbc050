import { Refusal } from '../../../common/refusal';
import { valuesOn, type Frame } from '../../../data/frame';
import type { Span } from '../../../data/period';
import type { Task } from '../../../job/kind';
import { compileModel } from '../../../model/model';
import type { SolverOptions } from '../../../model/solve/options';
import { Simulator } from '../../../model/solve/simulator';
import { createRandom } from '../../../numeric/random';
import type { NamedFrame } from '../../comparison';
import { seriesOf, type Indicator } from '../../indicator';
import { indexesIn } from '../../periods';
import { drawShocks, type ShockSource } from './shocks';

interface DrawShared {
  equations: string;
  window: Span;
  options: SolverOptions;
  scenario: NamedFrame;
  against: NamedFrame;
  source: ShockSource;
  seed: number;
  indicators: Indicator[];
  indexes: number[];
}

/**
 * Gives a draw's figures, variable after variable, or the reason why its solve failed. The whole model is solved over
 * the whole window, so which draws fail does not depend on what is asked for.
 */
export const drawTask: Task<DrawShared, number, Float64Array | string> = {
  name: 'draw',
  prepare({ equations, window, options, scenario, against, source, seed, indicators, indexes }) {
    const model = compileModel(equations);
    const shocked = indexesIn(window);

    function solverFor({ name: label, frame }: NamedFrame): (shocks: number[][]) => Frame {
      const read = [...new Set(indicators.flatMap(({ name, gdp }) => [name, gdp?.name ?? name]))];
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

    const side = indicators.at(0)?.side;
    const solveFirst = solverFor(side === 'against' ? against : scenario);
    const solveAgainst = side === 'difference' ? solverFor(against) : undefined;
    return (draw) => {
      const random = createRandom(seed, draw);
      const shocks = shocked.map(() => drawShocks(source, random));
      try {
        const first = solveFirst(shocks);
        const second = solveAgainst?.(shocks) ?? first;
        const figures = new Float64Array(indicators.length * indexes.length);
        indicators.forEach((indicator, v) => {
          const values = seriesOf(indicator, first, second);
          indexes.forEach((t, i) => (figures[v * indexes.length + i] = values[t]));
        });
        return figures;
      } catch (error) {
        if (error instanceof Refusal) return error.message;
        throw error;
      }
    };
  },
};
