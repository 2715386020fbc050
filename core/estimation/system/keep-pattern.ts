import { literalPattern } from '../../common/search-text';
import { interceptTerm } from '../formula/term-names';

// The window writes `keepPattern` from picks, each of which is one alternative of the pattern.

const [opening, closing] = ['^(L\\d+\\.)?(D\\.)?(ln\\.)?`?(', ')`?$'];

/** What can be kept: a regressor with all its lags, or one sort of the other terms. */
export const keepChoices = (regressors: readonly string[]): { value: string; label: string }[] => [
  ...regressors.map((name) => ({ value: literalPattern(name), label: name })),
  { value: literalPattern(interceptTerm), label: 'The intercept' },
  { value: 'ar\\d+', label: 'Lags of the outcome' },
  { value: '^trend', label: 'The trend' },
  { value: 'q_\\d', label: 'The seasons' },
];

export const keepPatternOf = (picks: readonly string[] = []): string | undefined =>
  picks.length > 0 ? opening + picks.join('|') + closing : undefined;

/** `undefined` for a pattern that was written by hand. */
export function picksIn(pattern = ''): string[] | undefined {
  if (pattern === '') return [];
  const picks = [...(pattern.slice(opening.length, -closing.length).match(/(?:\\.|[^|\\])+/gs) ?? [])];
  return keepPatternOf(picks) === pattern ? picks : undefined;
}
