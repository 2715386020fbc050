import { ignoreProgress } from '../../../common/progress';
import { Refusal } from '../../../common/refusal';
import { distanceFromFirst, type Timeline } from '../../../data/period';
import { createRandom } from '../../../numeric/random';
import type { Equation } from '../estimate-module';
import type { EstimatedSystem } from '../estimated-system';
import type { BandMethod } from '../job';
import { upstreamOf } from '../specification';
import type { CentralPath } from './central';
import { SystemSolver } from './system-solver';

interface DrawOptions {
  draws: number;
  bandMethod: BandMethod;
  seed: number;
}

export interface Draws {
  /** For each modelled variable and each period ahead, its levels in ascending order. */
  sorted: Map<string, Float64Array[]>;
  /** Of each draw that had no solution, and is left out: the module in which it failed, if that is known. */
  failures: (string | undefined)[];
}

const mostValues = 50_000_000;

/** An impulse makes its period's residual zero, which would narrow the bands. */
function residualPool({ terms, residuals }: Equation, timeline: Timeline): Float64Array {
  const impulses = terms.flatMap((term) =>
    term.role === 'indicator' && term.type === 'impulse' ? distanceFromFirst(timeline, term.period) : [],
  );
  return residuals.filter((residual, t) => !Number.isNaN(residual) && !impulses.includes(t));
}

/** Solves the system again and again, with errors drawn from each module's residuals. */
export function drawPaths(
  system: EstimatedSystem,
  central: CentralPath,
  options: DrawOptions,
  progress = ignoreProgress,
): Draws {
  const { frame, ahead } = central;
  const { order, estimated } = system.specification;
  const horizon = ahead.end - ahead.start + 1;
  if (options.draws * horizon * order.length > mostValues) {
    throw new Refusal('So many draws over so long a horizon do not fit in memory. Ask for fewer.', {
      field: 'forecast.draws',
    });
  }
  const asOsem = options.bandMethod === 'osem';
  const solver = asOsem ? new SystemSolver(system, frame, ahead, ahead.start, true) : central.solver;
  const upstream = upstreamOf(order, 'inputs');
  const shocked = system.equations.map((equation, stream) => ({
    setError: solver.errorSetter(equation.name),
    pool: residualPool(equation, frame.timeline),
    random: createRandom(options.seed, stream),
    accumulates: asOsem && !estimated.some(({ name }) => upstream.get(equation.name)?.has(name)),
  }));

  const levels = order.map(() => Array.from({ length: horizon }, () => new Float64Array(options.draws)));
  const getters = order.map(({ name }) => solver.levelGetter(name));
  const failures: Draws['failures'] = [];
  let solved = 0;
  for (let draw = 0; draw < options.draws; draw++) {
    if (draw % 256 === 0) progress(draw / options.draws, 'Drawing the bands');
    for (const { setError, pool, random, accumulates } of shocked) {
      for (let t = ahead.start, error = 0; t <= ahead.end; t++) {
        error = pool[random.below(pool.length)] + (accumulates ? error : 0);
        setError(t, error);
      }
    }
    try {
      solver.solve(ahead.start);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      failures.push(order.find(({ name }) => solver.belongsTo(error.culprit.variable, name))?.name);
      solver.reset();
      solver.solve();
      continue;
    }
    getters.forEach((level, i) => {
      for (let h = 0; h < horizon; h++) levels[i][h][solved] = level(ahead.start + h);
    });
    solved++;
  }
  const sorted = order.map(
    ({ name }, i) => [name, levels[i].map((values) => values.subarray(0, solved).sort())] as const,
  );
  return { sorted: new Map(sorted), failures };
}
