import { normalQuantile } from '../../core/numeric/distributions';
import { dynamicRows, estimate, factorRows } from './panel-support';

const RUNS = 500;
const formula = 'y ~ x1 + x2';

const dynamic = (data) => ({
  truth: { rho: 0.5, x1: 0.5, x2: -0.3 },
  fit: (seed) => estimate({ kind: 'dynamic-panel', formula, probabilities: [] }, dynamicRows({ ...data, seed })),
});

const withFactors = (job, data) => ({
  truth: { x1: 1, x2: -0.5 },
  fit: (seed) =>
    estimate({ formula, factors: 2, tolerance: 1e-4, ...job }, factorRows({ units: 40, periods: 30, ...data, seed })),
});
const bai = (errorType, data) => withFactors({ kind: 'factor-panel', errorType }, data);
const smooth = (job, data) => withFactors({ kind: 'smooth-factor-panel', ...job }, { smooth: true, ...data });

const errorsOfType = {
  1: {},
  2: { spread: (unit) => 0.5 + (unit % 3) / 2 },
  3: {},
  4: { spread: (_, time) => 0.5 + (time % 3) / 2 },
  5: { memory: 0.4 },
  6: { spread: (unit, time) => 0.5 + ((unit + time) % 3) / 2 },
  7: { spread: (unit, time) => 0.3 + (unit % 3) / 3 + (time % 3) / 3 },
  8: { memory: 0.4 },
};

/** Simulated panels with known parameters. */
export const designs = {
  'dynamic, 300 units by 6 waves': dynamic({ units: 300, waves: 6 }),
  'dynamic, 200 units by 4 waves': dynamic({ units: 200, waves: 4 }),
  ...Object.fromEntries(
    Object.entries(errorsOfType).flatMap(([type, errors]) => [
      [`error type ${type}, 40 by 30`, bai(Number(type), errors)],
      [`error type ${type}, 80 by 60`, bai(Number(type), { ...errors, units: 80, periods: 60 })],
    ]),
  ),
  'smooth factors': smooth({}, { shared: 0 }),
  'smooth factors that x1 shares': smooth({}),
  'smooth factors that x1 shares, little smoothing': smooth({ smoothing: 1e-5 }),
};

/** For each parameter, its mean estimate, and the per cent of runs whose 95% interval holds the truth. */
export function coverageOf({ truth, fit }) {
  const z = normalQuantile(0.975);
  const found = Object.entries(truth).map(([name, value]) => ({ name, truth: value, mean: 0, covered: 0 }));
  for (let seed = 1; seed <= RUNS; seed++) {
    const result = fit(seed);
    for (const parameter of found) {
      const { estimate, stdError, interval } = result.coefficients[parameter.name] ?? result[parameter.name];
      const [low, high] = interval ?? [estimate - z * stdError, estimate + z * stdError];
      parameter.mean += estimate / RUNS;
      parameter.covered += Number(low <= parameter.truth && parameter.truth <= high);
    }
  }
  return found.map((parameter) => ({ ...parameter, covered: (100 * parameter.covered) / RUNS }));
}
