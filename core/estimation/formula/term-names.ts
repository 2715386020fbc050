// The names, as R and gets have them, of the terms that a formula does not spell out.

export const interceptTerm = '(Intercept)';

export const lagTerm = (lag: number): string => `ar${lag}`;

/** A term as a reader would write it: without R's backquotes and wrappers. */
export function plainTerm(term: string): string {
  if (term === interceptTerm) return 'Intercept';
  return term.replace(/^I\(((?:`[^`]*`|[\p{L}\d._])+(?:\([^()]*\))?)\^2\)$/u, '$1²').replace(/`([^`]*)`/g, '$1');
}

/** The x of a term that is `log(x)` as a whole. */
export function withinLog(term: string): string | undefined {
  return /^log\(((?:[^()]|\([^()]*\))*)\)$/.exec(term)?.[1];
}
