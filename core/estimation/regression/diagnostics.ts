import { dot } from '../../numeric/matrix';
import { chiSquareTail } from '../../numeric/distributions';
import { mean } from '../../numeric/summary';
import { dotAt } from '../../numeric/triangular';

export interface TestResult {
  statistic: number;
  df: number;
  pValue: number;
}

export interface Diagnostics {
  autocorrelation: TestResult;
  arch: TestResult;
  normality: TestResult;
}

const chiSquareTest = (statistic: number, df: number): TestResult => ({
  statistic,
  df,
  pValue: Number.isNaN(statistic) ? NaN : chiSquareTail(statistic, df),
});

/** n(n+2)·Σ rⱼ²/(n − j), on the series raised to `power`. */
export function ljungBoxStatistic(
  series: Float64Array,
  lag: number,
  power: 1 | 2,
  centred: Float64Array = new Float64Array(series.length),
): number {
  const n = series.length;
  let total = 0;
  for (let t = 0; t < n; t++) total += centred[t] = power === 1 ? series[t] : series[t] * series[t];
  for (let t = 0; t < n; t++) centred[t] -= total / n;
  const variation = dot(centred, centred);
  let sum = 0;
  for (let j = 1; j <= Math.min(lag, n - 1); j++)
    sum += (dotAt(centred, 0, centred, j, n - j) / variation) ** 2 / (n - j);
  return n * (n + 2) * sum;
}

export function jarqueBeraStatistic(residuals: Float64Array): number {
  const n = residuals.length;
  const centre = mean(residuals);
  let second = 0;
  let third = 0;
  let fourth = 0;
  for (let t = 0; t < n; t++) {
    const deviation = residuals[t] - centre;
    const square = deviation * deviation;
    second += square;
    third += square * deviation;
    fourth += square * square;
  }
  const skewnessSquared = (n * third ** 2) / second ** 3;
  const kurtosis = (n * fourth) / second ** 2;
  return (n / 6) * (skewnessSquared + (kurtosis - 3) ** 2 / 4);
}

export const ljungBox = (residuals: Float64Array, lag: number): TestResult =>
  chiSquareTest(ljungBoxStatistic(residuals, lag, 1), lag);

/** Ljung-Box on the squares. */
export const archTest = (residuals: Float64Array, lag: number): TestResult =>
  chiSquareTest(ljungBoxStatistic(residuals, lag, 2), lag);

export const diagnose = (residuals: Float64Array, autocorrelationLag: number, archLag: number): Diagnostics => ({
  autocorrelation: ljungBox(residuals, autocorrelationLag),
  arch: archTest(residuals, archLag),
  normality: chiSquareTest(jarqueBeraStatistic(residuals), 2),
});
