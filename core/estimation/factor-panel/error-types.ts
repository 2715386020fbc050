export type ErrorType = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;

/** What each type allows the errors to do. */
export const errorTypeInWords: Record<ErrorType, string> = {
  1: 'Independent errors with one variance',
  2: 'Error variance differs by unit',
  3: 'Errors correlated across units',
  4: 'Error variance differs by period',
  5: 'Errors correlated over time',
  6: 'Error variance differs by unit and period',
  7: 'Error variance differs by unit and period, bias corrected',
  8: 'Errors correlated across units and over time, bias corrected',
};

export const usesKernel = (type: ErrorType): boolean => type === 5 || type === 8;

export const usesPartialUnits = (type: ErrorType): boolean => type === 3 || type === 8;
