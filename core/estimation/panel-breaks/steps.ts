import type { PanelIndex } from '../../data/panel-index';
import { seriesResult, type Coefficient } from '../../job/results';
import type { Candidate } from './candidates';
import { dateRange } from './date-uncertainty';
import type { PanelBreaksJob } from './job';
import type { Counterfactual, DateUncertainty } from './result';

/** The range of a step's date, clipped to its unit's rows. */
export function stepUncertainty(
  { rows, date }: Candidate,
  sizeInSigmas: number,
  { periods, periodOf }: PanelIndex,
  { range, level }: NonNullable<PanelBreaksJob['uncertainty']>,
): DateUncertainty {
  const { halfWidth, coverage } = dateRange(Math.abs(sizeInSigmas) / 2, range, level);
  const start = periods[Math.max(date - halfWidth, periodOf[rows[0]])];
  const end = periods[Math.min(date + halfWidth, periodOf[rows[rows.length - 1]])];
  return { halfWidth, coverage, start, end };
}

/** The fitted path without one step, from the unit's last period before it. Lags are not simulated again. */
export function stepCounterfactual(
  { rows, start, date }: Candidate,
  { estimate, stdError }: Coefficient,
  fitted: Float64Array,
  { periods, periodOf }: PanelIndex,
  horizon: number,
): Counterfactual {
  const shown = Array.from(rows.subarray(Math.max(0, start - 1))).filter((row) => periodOf[row] <= date + horizon);
  const path = (margin: number) =>
    seriesResult(
      shown.map((row) => periods[periodOf[row]]),
      shown.map((row) => (periodOf[row] < date ? fitted[row] : fitted[row] - estimate + margin)),
    );
  const margin = 1.96 * (stdError ?? NaN);
  return { value: path(0), lower: path(-margin), upper: path(margin) };
}
