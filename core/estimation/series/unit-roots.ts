import { Refusal } from '../../common/refusal';
import { counted } from '../../common/words';
import type { TimeSeries } from '../../data/unbroken';
import { seriesResult } from '../../job/results';
import { dot } from '../../numeric/matrix';
import { leastSquares, type Fit, type NamedColumn } from '../regression/least-squares';
import { seriesSandwich } from '../regression/sandwich';
import { deterministicTerms, mackinnonP, type Deterministic } from './mackinnon';

export interface LagChoice {
  lags: number | 'aic' | 'sc';
  maxLags?: number;
}

const termsOf = (deterministic: Deterministic, rows: number): NamedColumn[] =>
  [
    { name: 'constant', values: new Float64Array(rows).fill(1) },
    { name: 'trend', values: new Float64Array(rows).map((_, t) => t + 1) },
  ].slice(0, deterministicTerms.indexOf(deterministic));

/** A test needs something left to be random. */
function fitted(name: string, y: Float64Array, columns: NamedColumn[]): Fit {
  const fit = leastSquares(y, columns, { collinearityTolerance: 1e-11 });
  if (fit.dropped.length === 0 && fit.rss > 1e-22 * dot(y, y)) return fit;
  throw new Refusal(`${name} cannot be tested: it is constant, or follows an exact rule, such as a straight line.`, {
    variable: name,
  });
}

/** The regression of Δx on x(−1), the deterministic terms and lags of Δx (Said and Dickey 1984). */
function dickeyFuller(name: string, x: Float64Array, deterministic: Deterministic, { lags, maxLags }: LagChoice) {
  const n = x.length;
  const count = deterministicTerms.indexOf(deterministic);
  const most =
    typeof lags === 'number'
      ? lags
      : (maxLags ?? Math.max(0, Math.min(Math.ceil(12 * (n / 100) ** 0.25), Math.floor(n / 2) - count - 1)));
  const spare = (used: number, skipped: number): number => n - 1 - skipped - (1 + count + used);
  if (spare(lags === most || maxLags !== undefined ? most : 0, most) < 1) {
    throw new Refusal(
      `${name} has too few observations for this test: ${counted(n, 'period')} for ${counted(most, 'lag')}. Use fewer lags, or a longer sample.`,
      { field: 'lags' },
    );
  }
  const change = x.slice(1).map((value, t) => value - x[t]);
  function regression(used: number, skipped: number): Fit {
    const lagged = (values: Float64Array, lag: number) => ({
      name: `lag ${lag}`,
      values: values.subarray(skipped - lag, n - 1 - lag),
    });
    const changes = Array.from({ length: used }, (_, j) => lagged(change, j + 1));
    return fitted(name, change.subarray(skipped), [
      ...termsOf(deterministic, n - 1 - skipped),
      lagged(x, 0),
      ...changes,
    ]);
  }
  function chosen(): number {
    const m = n - 1 - most;
    const criteria = Array.from({ length: most + 1 }, (_, used) =>
      spare(used, most) < 1
        ? Infinity
        : m * Math.log(regression(used, most).rss) + used * (lags === 'aic' ? 2 : Math.log(m)),
    );
    return criteria.indexOf(Math.min(...criteria));
  }
  const used = typeof lags === 'number' ? lags : chosen();
  const { estimates, covariance, observations } = regression(used, used);
  return {
    statistic: estimates[count] / Math.sqrt(covariance[count * estimates.length + count]),
    lags: used,
    observations,
  };
}

export function adf({ names, columns }: TimeSeries, deterministic: Deterministic, choice: LagChoice) {
  const test = dickeyFuller(names[0], columns[0], deterministic, choice);
  return { ...test, pValue: mackinnonP(test.statistic, deterministic, 1) };
}

/** Engle and Granger (1987): a unit-root test on the residuals of the first series on the others. */
export function engleGranger({ names, periods, columns }: TimeSeries, deterministic: Deterministic, choice: LagChoice) {
  const others = columns.slice(1).map((values, j) => ({ name: names[j + 1], values }));
  const terms = termsOf(deterministic, periods.length);
  const { dropped, estimates, residuals, rss } = leastSquares(columns[0], [...terms, ...others]);
  if (dropped.length > 0 || rss <= 1e-22 * dot(columns[0], columns[0])) {
    const variable = dropped[0] ?? names[0];
    throw new Refusal(`${variable} is collinear with the other series: they determine it exactly. Leave one out.`, {
      variable,
    });
  }
  const test = dickeyFuller('The residual', residuals, 'none', choice);
  const pValue = mackinnonP(test.statistic, deterministic, columns.length);
  return {
    ...test,
    pValue,
    slopes: [...estimates.subarray(terms.length)],
    residuals: seriesResult(periods, residuals),
  };
}

/** Table 1 of Kwiatkowski, Phillips, Schmidt and Shin (1992). */
const kpssTable = {
  p: [0.1, 0.05, 0.025, 0.01],
  constant: [0.347, 0.463, 0.574, 0.739],
  trend: [0.119, 0.146, 0.176, 0.216],
};

/** Its null is that the series is stationary. The p-value stops at the ends of the table. */
export function kpss({ names, columns: [x] }: TimeSeries, deterministic: 'constant' | 'trend', given?: number) {
  const n = x.length;
  const lags = given ?? Math.floor(4 * (n / 100) ** 0.25);
  if (lags >= n)
    throw new Refusal(`${names[0]} has too few observations for ${counted(lags, 'lag')}.`, { field: 'lags' });
  const { residuals } = fitted(names[0], x, termsOf(deterministic, n));
  let total = 0;
  const sums = residuals.map((value) => (total += value));
  const statistic = dot(sums, sums) / (n * (seriesSandwich('neweyWest', n, lags) ?? dot)(residuals, residuals));
  const [{ p }, critical] = [kpssTable, kpssTable[deterministic]];
  const above = critical.findIndex((value) => value >= statistic);
  const share = (statistic - critical[above - 1]) / (critical[above] - critical[above - 1]);
  const pValue = above < 0 ? p[3] : above === 0 ? p[0] : p[above - 1] + share * (p[above] - p[above - 1]);
  return { statistic, pValue, lags, observations: n };
}
