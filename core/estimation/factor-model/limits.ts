import { Refusal } from '../../common/refusal';
import { counted, listInWords } from '../../common/words';
import { shorterSide, type PanelSize } from './panel';

const countInWords = { factors: 'The number of factors', maxFactors: 'The most factors to consider' };

export function checkFactorCount(field: keyof typeof countInWords, count: number | undefined, size: PanelSize): void {
  const most = shorterSide(size) - 2;
  if (count === undefined || count <= most) return;
  throw new Refusal(
    `${countInWords[field]} ("${field}") cannot be ${count}. It must be a whole number from 0 to ${most}, for ${counted(size.units, 'unit')} over ${counted(size.periods, 'period')}.`,
    { field },
  );
}

/** √C, made whole. */
export const defaultMaxFactors = (size: PanelSize, whole = Math.round): number =>
  Math.min(whole(Math.sqrt(shorterSide(size))), shorterSide(size) - 2);

export const atMaximumWarning = (criteria: string[], maxFactors: number): string =>
  `${listInWords(criteria)} chose ${counted(maxFactors, 'factor')}, the maximum allowed. Raise the most factors to consider ("maxFactors"), to see whether the choice holds.`;

export function checkSmoothable({ periods }: PanelSize, what: string, field: string): void {
  if (periods < 6) {
    throw new Refusal(`${what} needs at least 6 periods for its smoothing, and the panel has ${periods}.`, { field });
  }
}

/** The k from 0 to `most` with the least score. The smaller wins a tie. */
export function leastScoring(most: number, score: (k: number) => number): number {
  let [best, least] = [0, Infinity];
  for (let k = 0; k <= most; k++) {
    const value = score(k);
    if (value < least) {
      best = k;
      least = value;
    }
  }
  return best;
}
