import type { FillMethod } from '../job';

export const fillsInWords: Record<FillMethod, string> = {
  ar: 'autoregression',
  last: 'last value',
  arima: 'automatic ARIMA',
  ets: 'exponential smoothing',
};

/** For a message, which is read both in the window and beside a job. */
export const fillByName = (method: FillMethod): string => `${fillsInWords[method]} ("${method}")`;
