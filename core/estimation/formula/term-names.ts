// The names, as R and gets have them, of the terms that a formula does not spell out.

export const interceptTerm = '(Intercept)';

export const lagTerm = (lag: number): string => `ar${lag}`;
