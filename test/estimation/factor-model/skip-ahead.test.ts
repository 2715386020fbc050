import { expect, test } from 'vitest';
import { componentsOf, commonOf, minus, principalComponents } from '../../../core/estimation/factor-model/components';
import { panelRegression, productsWith, remainderAt } from '../../../core/estimation/factor-model/regression';
import { iterate } from '../../../core/estimation/factor-panel/iteration';
import { solveWith } from '../../../core/numeric/cholesky';
import { matrixOf } from '../../../core/numeric/matrix';
import { factorRows } from '../panel-support';

function regressionOf(units, periods) {
  const rows = factorRows({ units, periods, shared: 1 });
  const [y, ...xs] = ['y', 'x1', 'x2'].map((name) => matrixOf(units, periods, (i, t) => rows[i * periods + t][name]));
  return panelRegression({ y, xs }, { outcome: 'y', terms: ['x1', 'x2'], effects: 'none', intercept: true });
}

/** The inner loop as the papers have it. */
function everyPass(regression, { startSlopes, factors, tolerance, maxIterations }) {
  let slopes = Float64Array.from(startSlopes);
  for (let iterations = 1; ; iterations++) {
    const remainder = remainderAt(regression, slopes);
    const common = commonOf(componentsOf(remainder, principalComponents(remainder), factors));
    const next = solveWith(regression.factor, productsWith(regression.xs, minus(regression.y, common)));
    const converged = next.every((slope, p) => Math.abs(slope - slopes[p]) < tolerance);
    if (converged || iterations === maxIterations) return { slopes, iterations, converged };
    slopes = next;
  }
}

test.each([
  [70, 50, 500],
  [50, 70, 500],
  [70, 50, 45],
])('skipping ahead keeps the passes of the plain iteration: %d by %d, at most %d', (units, periods, maxIterations) => {
  const regression = regressionOf(units, periods);
  const options = { startSlopes: [1.1, -0.5], factors: 4, tolerance: 1e-6, maxIterations };
  let fullPasses = 0;
  const { slopes, ...counts } = iterate(regression, options, (_, message) => (fullPasses += message ? 1 : 0));
  const { slopes: wanted, ...wantedCounts } = everyPass(regression, options);
  expect(counts).toMatchObject(wantedCounts);
  wanted.forEach((slope, p) => expect(slopes[p]).toBeCloseTo(slope, 8));
  expect(fullPasses).toBeLessThan(0.8 * counts.iterations);
});
