import { seriesResult } from '../../job/results';
import { mean, quantileOfSorted, sampleVariance } from '../../numeric/summary';
import type { Bands, Threshold, VariableBands } from './request';

/** What the draws gave. Each holds the first variable's periods, then the second's, and so on. */
export interface Draws {
  names: string[];
  periods: string[];
  outcomes: Float64Array[];
}

/** For each period, the draws' defined figures of one variable, in ascending order. */
function samplesOf({ names, periods, outcomes }: Draws, name: string): Float64Array[] {
  const first = names.indexOf(name) * periods.length;
  return periods.map((_, t) =>
    Float64Array.from(outcomes, (outcome) => outcome[first + t])
      .filter(Number.isFinite)
      .sort(),
  );
}

export function summariseDraws(draws: Draws, probabilities: number[], thresholds: Threshold[] = []): Bands {
  function bandsOf(name: string): VariableBands {
    const samples = samplesOf(draws, name);
    const across = (statistic: (sample: Float64Array) => number) => seriesResult(draws.periods, samples.map(statistic));
    const chances = thresholds
      .filter(({ variable }) => variable.toUpperCase() === name)
      .map(({ above, below }) => ({
        above,
        below,
        probability: across(
          (sample) => sample.filter((x) => x > (above ?? -Infinity) && x < (below ?? Infinity)).length / sample.length,
        ),
      }));
    return {
      mean: across(mean),
      deviation: across((sample) => (sample.length > 1 ? Math.sqrt(sampleVariance(sample)) : NaN)),
      quantiles: Object.fromEntries(
        probabilities.map((p) => [JSON.stringify(p), across((sample) => quantileOfSorted(sample, p))]),
      ),
      ...(chances.length > 0 && { thresholds: chances }),
    };
  }
  return Object.fromEntries(draws.names.map((name) => [name, bandsOf(name)]));
}
