import { mean, quantileOfSorted, sampleVariance } from '../numeric/summary';

export interface NumberSummary {
  count: number;
  mean: number;
  standardDeviation: number;
  minimum: number;
  median: number;
  maximum: number;
}

/** Of the values that are there; NaN where there are too few. */
export function summariseNumbers(values: Float64Array): NumberSummary {
  const sorted = values.filter(Number.isFinite).sort();
  const [minimum, median, maximum] = [0, 0.5, 1].map((share) => quantileOfSorted(sorted, share));
  const standardDeviation = sorted.length > 1 ? Math.sqrt(sampleVariance(sorted)) : NaN;
  return { count: sorted.length, mean: mean(sorted), standardDeviation, minimum, median, maximum };
}
