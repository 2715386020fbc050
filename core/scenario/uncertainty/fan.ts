import type { Band, Colour } from '../../blocks/blocks';
import type { Chance, VariableBands } from './request';

const percent = (probability: string): number => Number((100 * Number(probability)).toPrecision(10));

/** Pairs the quantiles from the outside in, the widest first. */
export function fanOf({ quantiles }: VariableBands, periods: string[], colour: Colour): Band[] {
  const keys = Object.keys(quantiles).sort((a, b) => Number(a) - Number(b));
  const path = (key: string) => periods.map((period) => quantiles[key][period] ?? null);
  return keys.slice(0, Math.floor(keys.length / 2)).map((lower, i) => {
    const upper = keys[keys.length - 1 - i];
    return { label: `${percent(lower)}–${percent(upper)}% of draws`, lower: path(lower), upper: path(upper), colour };
  });
}

/** "above 70", "between 2 and 4". */
export function thresholdInWords({ above, below }: Omit<Chance, 'probability'>): string {
  if (above === undefined) return `below ${below}`;
  return below === undefined ? `above ${above}` : `between ${above} and ${below}`;
}
