import { Matrix, SingularValueDecomposition, inverse, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { estimate, factorRows } from '../panel-support';

/** S = (I + κ·D'R⁻¹D)⁻¹ on even points of [0, 1], as a dense matrix (Green and Silverman 1994, section 2.3). */
function splineMatrix(points, kappa) {
  const h = 1 / (points - 1);
  const banded = (rows, columns, band) =>
    new Matrix(Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => band[j - i] ?? 0)));
  const D = banded(points - 2, points, [1 / h, -2 / h, 1 / h]);
  const R = banded(points - 2, points - 2, { '-1': h / 6, 0: (2 * h) / 3, 1: h / 6 });
  return inverse(Matrix.eye(points).add(D.transpose().mmul(solve(R, D)).mul(kappa)));
}

/** Estimates the whole model again without each unit, and adds up that unit's squared residuals. */
function leaveOneOutError(panel, kappa, factors) {
  const periods = panel[0].y.rows;
  const S = splineMatrix(periods, kappa);
  const rough = Matrix.eye(periods).sub(S);
  let error = 0;
  for (const unit of panel) {
    const others = panel.filter((other) => other !== unit);
    const total = (right) =>
      others.map((one) => one.x.transpose().mmul(rough).mmul(one[right])).reduce((a, b) => a.add(b));
    const slopes = solve(total('x'), total('y'));
    const remainder = ({ y, x }) => Matrix.sub(y, x.mmul(slopes));
    const smoothed = new Matrix(others.map((other) => S.mmul(remainder(other)).to1DArray()));
    const { rightSingularVectors } = new SingularValueDecomposition(smoothed, { autoTranspose: true });
    const regressors = rightSingularVectors.subMatrix(0, periods - 1, 0, factors - 1).addColumn(Array(periods).fill(1));
    error += Matrix.sub(remainder(unit), regressors.mmul(solve(regressors, remainder(unit)))).norm() ** 2;
  }
  return error;
}

test.each([
  { units: 14, periods: 10, seed: 1 },
  { units: 8, periods: 16, seed: 2 },
  { units: 24, periods: 12, seed: 3 },
])('cross-validation finds the smoothing that brute force finds, on $units units by $periods periods', (design) => {
  const rows = factorRows({ ...design, smooth: true, shared: 0, spread: () => 0.3 });
  const panel = Object.values(Object.groupBy(rows, ({ unit }) => unit)).map((own) => ({
    y: Matrix.columnVector(own.map(({ y }) => y)),
    x: new Matrix(own.map(({ x1, x2 }) => [x1, x2])),
  }));
  const job = { kind: 'smooth-factor-panel', formula: 'y ~ x1 + x2 - 1', factors: 2 };
  const most = estimate(job, rows).smoothing / 0.75;
  const grid = Array.from({ length: 40 }, (_, i) => (most * (i + 1)) / 40);
  const errors = grid.map((kappa) => leaveOneOutError(panel, kappa, 2));
  const { smoothing } = estimate({ ...job, crossValidate: true, tolerance: most * 1e-6 }, rows);

  expect(Math.abs(smoothing - grid[errors.indexOf(Math.min(...errors))])).toBeLessThan(most / 40);
  expect(leaveOneOutError(panel, smoothing, 2)).toBeLessThan(Math.min(...errors) * (1 + 1e-7));
});
