import { Refusal } from '../../common/refusal';
import { counted } from '../../common/words';
import type { TimeSeries } from '../../data/unbroken';
import { chiSquareTail } from '../../numeric/distributions';
import { dotAt } from '../../numeric/matrix';
import { mean } from '../../numeric/summary';

/** Each is the last coefficient of the autoregression of that order (Durbin 1960). */
function partialsOf(r: number[]): number[] {
  let phi: number[] = [];
  return r.map((own, k) => {
    const last =
      (own - phi.reduce((sum, value, j) => sum + value * r[k - 1 - j], 0)) /
      (1 - phi.reduce((sum, value, j) => sum + value * r[j], 0));
    phi = [...phi.map((value, j) => value - last * phi[k - 1 - j]), last];
    return last;
  });
}

export function correlogram({ names: [name], columns: [x] }: TimeSeries, lags: number) {
  const n = x.length;
  if (lags >= n)
    throw new Refusal(`${name} has too few observations: ${counted(n, 'period')} for ${counted(lags, 'lag')}.`, {
      field: 'lags',
    });
  if (x.every((value) => value === x[0]))
    throw new Refusal(`${name} is constant, so it has no correlations.`, { variable: name });
  const centre = mean(x);
  const centred = x.map((value) => value - centre);
  const covariance = (lag: number): number => dotAt(centred, 0, centred, lag, n - lag);
  const autocorrelation = Array.from({ length: lags }, (_, j) => covariance(j + 1) / covariance(0));
  let total = 0;
  const ljungBox = autocorrelation.map((r, j) => (total += (n * (n + 2) * r * r) / (n - j - 1)));
  const pValue = ljungBox.map((statistic, j) => chiSquareTail(statistic, j + 1));
  return { autocorrelation, partial: partialsOf(autocorrelation), ljungBox, pValue, observations: n };
}
