import { rootsWithin } from '../../../numeric/lag-polynomial';
import { mean } from '../../../numeric/summary';
import { fitArma, forecastArma, type ArmaFit, type ArmaOrder } from './arma';
import { correctedAic, differences, isConstant, type Projection } from './projection';

const kpssCriticalValue = 0.463;
const smallestRoot = 1.01;

/** Kwiatkowski, Phillips, Schmidt and Shin's statistic for stationarity about a level. */
function kpss(values: Float64Array): number {
  const n = values.length;
  const centre = mean(values);
  const errors = values.map((value) => value - centre);
  const lags = Math.floor((3 * Math.sqrt(n)) / 13);
  let [partialSum, squares, longRunVariance] = [0, 0, 0];
  for (let t = 0; t < n; t++) {
    partialSum += errors[t];
    squares += partialSum ** 2;
    for (let lag = 0; lag <= Math.min(lags, t); lag++) {
      longRunVariance += ((lag === 0 ? 1 : 2 * (1 - lag / (lags + 1))) * errors[t] * errors[t - lag]) / n;
    }
  }
  return squares / (n * n * longRunVariance);
}

function criterion(fit: ArmaFit, n: number): number {
  const clear = [fit.ar, fit.ma.map((theta) => -theta)].every((side) => rootsWithin(side, 1 / smallestRoot));
  return clear ? correctedAic(fit.logLikelihood, fit.p + fit.q + Number(fit.constant) + 1, n) : Infinity;
}

// prettier-ignore
const moves = [[-1, 0], [0, -1], [1, 0], [0, 1], [-1, -1], [-1, 1], [1, -1], [1, 1]];

function stepwiseSearch(y: Float64Array, allowConstant: boolean, maxOrder: number): ArmaFit {
  let best = fitArma(y, { p: 0, q: 0, constant: allowConstant });
  let lowest = Infinity;
  const tried = new Set<string>();

  function improves(order: ArmaOrder): boolean {
    const { p, q, constant } = order;
    const key = `${p} ${q} ${constant}`;
    if (Math.min(p, q) < 0 || Math.max(p, q) > maxOrder || (constant && !allowConstant) || tried.has(key)) return false;
    tried.add(key);
    const fit = fitArma(y, order);
    const value = criterion(fit, y.length);
    if (!(value < lowest)) return false;
    [best, lowest] = [fit, value];
    return true;
  }
  const neighbours = ({ p, q, constant }: ArmaOrder): ArmaOrder[] => [
    ...moves.map(([dp, dq]) => ({ p: p + dp, q: q + dq, constant })),
    { p, q, constant: !constant },
  ];

  improves({ p: 2, q: 2, constant: allowConstant });
  improves({ p: 0, q: 0, constant: allowConstant });
  improves({ p: 1, q: 0, constant: allowConstant });
  improves({ p: 0, q: 1, constant: allowConstant });
  improves({ p: 0, q: 0, constant: false });
  for (let moved = true; moved;) moved = neighbours(best).some(improves);
  return best;
}

/** Hyndman and Khandakar's (2008) automatic ARIMA, without seasonal terms. */
export function projectArima(values: Float64Array, horizon: number): Projection {
  const lastValues: number[] = [];
  let y = values;
  while (lastValues.length < 2 && !isConstant(y) && kpss(y) > kpssCriticalValue) {
    lastValues.unshift(y[y.length - 1]);
    y = differences(y);
  }
  const d = lastValues.length;

  const fit = isConstant(y) ? undefined : stepwiseSearch(y, d < 2, Math.min(5, Math.floor(values.length / 3)));
  const path = fit ? forecastArma(fit, horizon) : new Float64Array(horizon).fill(y[0]);
  for (const last of lastValues) {
    for (let h = 0; h < horizon; h++) path[h] += h === 0 ? last : path[h - 1];
  }
  const constant = fit?.constant === false ? '' : d === 0 ? ' with a mean' : ' with drift';
  return { path, method: `ARIMA(${fit?.p ?? 0},${d},${fit?.q ?? 0})${constant}` };
}
