import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { correlogram } from '../../../core/estimation/series/correlogram';
import { createRandom } from '../../../core/numeric/random';

test('each partial autocorrelation ends the solution of the Yule-Walker equations of its order', () => {
  const { normal } = createRandom(1);
  const x = new Float64Array(120);
  for (let t = 2; t < x.length; t++) x[t] = 0.9 * x[t - 1] - 0.4 * x[t - 2] + normal();
  const { autocorrelation, partial } = correlogram({ names: ['X'], columns: [x] }, 6);
  const r = [1, ...autocorrelation];
  const wanted = autocorrelation.map((_, k) => {
    const lags = [...Array(k + 1).keys()];
    const toeplitz = new Matrix(lags.map((i) => lags.map((j) => r[Math.abs(i - j)])));
    return expect.closeTo(solve(toeplitz, Matrix.columnVector(r.slice(1, k + 2))).get(k, 0), 10);
  });
  expect(partial).toEqual(wanted);
});
