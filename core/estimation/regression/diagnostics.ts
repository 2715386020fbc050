import { chiSquareTail } from '../../numeric/distributions';
import { dotAt } from '../../numeric/matrix';
import { mean } from '../../numeric/summary';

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

/**
 * n(n+2)·Σ rⱼ²/(n − j), on the series raised to `power`. A search asks this of every model, so the first lag takes one
 * pass: values are measured from the first, which keeps their digits, and the products are corrected for the mean.
 */
export function ljungBoxStatistic(
  series: Float64Array,
  lag: number,
  power: 1 | 2,
  shifted: Float64Array = new Float64Array(series.length),
): number {
  const n = series.length;
  const first = series[0] ** power;
  let total = 0;
  let squares = 0;
  let neighbours = 0;
  for (let t = 0, previous = 0; t < n; t++) {
    const value = (power === 1 ? series[t] : series[t] * series[t]) - first;
    total += value;
    squares += value * value;
    neighbours += value * previous;
    shifted[t] = previous = value;
  }
  const centre = total / n;
  const variation = squares - centre * total;
  let ends = 0;
  let sum = 0;
  for (let j = 1; j <= Math.min(lag, n - 1); j++) {
    ends += shifted[j - 1] + shifted[n - j];
    const products = j === 1 ? neighbours : dotAt(shifted, 0, shifted, j, n - j);
    sum += ((products + centre * (ends - (n + j) * centre)) / variation) ** 2 / (n - j);
  }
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
