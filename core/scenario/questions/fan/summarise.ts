import type { Band } from '../../../blocks/blocks';
import { seriesResult } from '../../../job/results';
import { mean, quantileOfSorted, sampleVariance } from '../../../numeric/summary';
import type { Bands, Threshold, VariableBands } from './request';

/** What the draws gave. Each holds the first variable's periods, then the second's, and so on. */
export interface Draws {
  names: string[];
  periods: string[];
  samples: Float64Array[];
}

/** For each period, the draws' defined figures of one variable, in ascending order. */
function sortedFigures({ names, periods, samples }: Draws, name: string): Float64Array[] {
  const first = names.indexOf(name) * periods.length;
  return periods.map((_, t) => {
    const figures = new Float64Array(samples.length);
    let count = 0;
    for (let draw = 0; draw < samples.length; draw++) {
      const figure = samples[draw][first + t];
      if (Number.isFinite(figure)) figures[count++] = figure;
    }
    return figures.subarray(0, count).sort();
  });
}

export function summariseDraws(draws: Draws, probabilities: number[], thresholds: Threshold[] = []): Bands {
  function bandsOf(name: string): VariableBands {
    const samples = sortedFigures(draws, name);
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

const percent = (probability: string): number => Number((100 * Number(probability)).toPrecision(10));

/** Pairs the quantiles from the outside in, the widest first. */
export function fanOf({ quantiles }: VariableBands, periods: string[]): Band[] {
  const keys = Object.keys(quantiles).sort((a, b) => Number(a) - Number(b));
  const path = (key: string) => periods.map((period) => quantiles[key][period] ?? null);
  return keys.slice(0, Math.floor(keys.length / 2)).map((lower, i) => {
    const upper = keys[keys.length - 1 - i];
    return {
      label: `${percent(lower)}–${percent(upper)}% of draws`,
      lower: path(lower),
      upper: path(upper),
      colour: 0,
    };
  });
}
