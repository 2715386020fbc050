import { Refusal } from '../../../common/refusal';
import type { Task } from '../../../job/kind';
import { addFactorOf } from '../../../model/companions';
import { compileModel } from '../../../model/model';
import { addFactorsThatFit } from '../../../model/residuals';
import { createRandom, type Random } from '../../../numeric/random';
import { seriesOf, type Measured } from '../../indicator';
import { indexesIn } from '../../periods';
import type { Addition } from '../../stages';
import { coefficientsOf, withCoefficients, type UncertainModel } from './coefficients';
import { drawShocks, type ShockSource } from './shocks';
import { exactSolver, linearSolver, type DrawnScenario, type DrawProblem } from './solvers';

interface DrawShared extends UncertainModel, Pick<DrawProblem, 'window' | 'options' | 'until' | 'only' | 'inLogs'> {
  scenario: DrawnScenario;
  against: DrawnScenario;
  isLinear: boolean;
  source: ShockSource;
  seed: number;
  indicators: Measured[];
  indexes: number[];
}

export interface FailedDraw {
  message: string;
  /** The equation at which the solve stopped. */
  variable?: string;
}

/** Gives a draw's figures, variable after variable, or the reason why its solve failed. */
export const drawTask: Task<DrawShared, number, Float64Array | FailedDraw> = {
  name: 'draw',
  prepare({ equations, uncertain, isLinear, source, seed, indicators, indexes, ...shared }) {
    const { window } = shared;
    const model = compileModel(equations);
    const estimates = coefficientsOf(uncertain);
    const [scenario, against] = [shared.scenario, shared.against].map(({ name, stages }) => ({
      name,
      stages: stages.map(({ date, frame }) => ({ date, frame: withCoefficients(frame, estimates) })),
    }));
    const read = [...new Set(indicators.flatMap(({ name, gdp }) => [name, gdp?.name ?? name]))];
    const solverFor = (one: DrawnScenario) =>
      (isLinear ? linearSolver : exactSolver)({ ...shared, model, shocked: source.names, read }, one);
    const side = indicators.at(0)?.side;
    const solveFirst = solverFor(side === 'against' ? against : scenario);
    const solveAgainst = side === 'difference' ? solverFor(against) : undefined;

    // An effect is measured around one baseline, so add factors keep that in place under other coefficients.
    const baseline = against.stages[against.stages.length - 1].frame;
    const refitted = (solveAgainst ? uncertain : []).flatMap(({ variable }) => {
      const name = addFactorOf(model, variable);
      return name ? [{ variable, name, fit: addFactorsThatFit(model, baseline, variable, window) }] : [];
    });
    const solvedPeriods = indexesIn(window);
    const allPeriods = indexesIn({ start: 0, end: baseline.timeline.length - 1 });

    function drawCoefficients(random: Random): Addition[] {
      const drawn = coefficientsOf(uncertain, random);
      const moved = withCoefficients(baseline, drawn);
      return [
        ...drawn.flatMap(([name, value], i) => allPeriods.map((t) => ({ name, t, amount: value - estimates[i][1] }))),
        ...refitted.flatMap(({ variable, name, fit }) =>
          Array.from(addFactorsThatFit(model, moved, variable, window), (value, i) => ({
            name,
            t: window.start + i,
            amount: value - fit[i] || 0,
          })),
        ),
      ];
    }

    return (draw) => {
      const random = createRandom(seed, draw);
      const shocks = solvedPeriods.map((t) => drawShocks(source, t, random));
      const known = uncertain.length > 0 ? drawCoefficients(random) : [];
      try {
        const first = solveFirst(known, shocks);
        const second = solveAgainst?.(known, shocks) ?? first;
        const figures = new Float64Array(indicators.length * indexes.length);
        indicators.forEach((indicator, v) => {
          const values = seriesOf(indicator, first, second);
          indexes.forEach((t, i) => (figures[v * indexes.length + i] = values[t]));
        });
        return figures;
      } catch (error) {
        if (error instanceof Refusal) return { message: error.message, variable: error.culprit.variable };
        throw error;
      }
    };
  },
};
