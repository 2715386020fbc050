import { Refusal } from '../../common/refusal';
import { mean } from '../../numeric/summary';
import type { Spectrum } from '../factor-model/components';
import { shorterSide } from '../factor-model/panel';
import { leastScoring } from '../factor-model/limits';

/** ER and GR (Ahn and Horenstein 2013). A mock eigenvalue μ₀ lets them answer 0. */
export function largestRatio(rule: 'ER' | 'GR', spectrum: Spectrum, maxFactors: number): number {
  const { eigenvalues, remaining } = spectrum;
  const mu = [remaining[0] / Math.log(shorterSide(spectrum)), ...eigenvalues];
  const size = (k: number): number => (rule === 'ER' || mu[k] === 0 ? mu[k] : Math.log1p(mu[k] / remaining[k]));
  return leastScoring(maxFactors, (k) => -size(k) / size(k + 1));
}

/** ED (Onatski 2010): the last gap that is twice as wide as the edge of the noise would make it. */
export function edgeDistribution(spectrum: Spectrum, maxFactors: number): number {
  const side = shorterSide(spectrum);
  if (side < 6) {
    throw new Refusal(`ED needs at least 6 units and 6 periods, and the shorter side of the panel has ${side}.`, {
      field: 'criteria',
    });
  }
  const mu = spectrum.eigenvalues;
  const most = Math.min(maxFactors, side - 5);

  function threshold(factors: number): number {
    const places = [0, 1, 2, 3, 4].map((i) => (factors + i) ** (2 / 3));
    const centred = places.map((place) => place - mean(places));
    const slope = mean(centred.map((x, i) => x * mu[factors + i])) / mean(centred.map((x) => x * x));
    return 2 * Math.abs(slope);
  }

  let answer = most;
  for (let round = 0; round < 20; round++) {
    const delta = threshold(answer);
    let next = most;
    while (next > 0 && (mu[next - 1] - mu[next] < delta || mu[next - 1] === 0)) next--;
    if (next === answer) break;
    answer = next;
  }
  return answer;
}
