import { quantileOfSorted } from '../../numeric/summary';
import type { Figure } from '../../blocks/blocks';
import { isFigure } from './ticks';

export const summaryLabels = ['Least', 'Lower quartile', 'Median', 'Upper quartile', 'Greatest'];

export function fiveNumbers(values: number[]): Figure[] {
  const sorted = Float64Array.from(values.filter(isFigure)).sort();
  return [0, 0.25, 0.5, 0.75, 1].map((share) => (sorted.length > 0 ? quantileOfSorted(sorted, share) : null));
}
