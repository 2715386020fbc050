/** Errors by horizon, against two rules that know only a variable's own past. */
import { figure, type Figure } from '../../../blocks/blocks';
import { unlessRefused } from '../../../common/refusal';
import { periodsPerYear, type Timeline } from '../../../data/period';
import { studentTwoSided } from '../../../numeric/distributions';
import { mean } from '../../../numeric/summary';
import { observedSpan } from '../columns';
import { projectAutoregression } from '../fill/autoregression';
import { fitted } from '../select';

interface Contest {
  rmsfe: Figure;
  /** Diebold and Mariano's test. The statistic is negative where the system does better. */
  statistic: Figure;
  pValue: Figure;
}

export interface HorizonErrors {
  horizon: number;
  forecasts: number;
  rmsfe: Figure;
  drift: Contest;
  autoregression: Contest;
}

export const rootMeanSquare = (errors: number[]): number => Math.sqrt(mean(errors.map((error) => error ** 2)));

/** For squared errors, with the correction of Harvey, Leybourne and Newbold (1997). */
export function dieboldMariano(ours: number[], theirs: number[], horizon: number): Omit<Contest, 'rmsfe'> {
  const n = ours.length;
  const gains = ours.map((error, t) => error ** 2 - theirs[t] ** 2);
  const average = mean(gains);
  const autocovariance = (lag: number): number =>
    gains.slice(lag).reduce((sum, gain, t) => sum + (gain - average) * (gains[t] - average), 0) / n;
  const varianceWith = (weight: (lag: number) => number): number =>
    Array.from({ length: horizon }, (_, lag) => (lag > 0 ? 2 * weight(lag) : 1) * autocovariance(lag)).reduce(
      (a, b) => a + b,
    );
  // Equal weights can give a negative variance, and Bartlett's cannot.
  const plain = varianceWith(() => 1);
  const variance = plain > 0 ? plain : varianceWith((lag) => 1 - lag / horizon);
  if (n <= 2 * horizon || !(variance > 0)) return { statistic: null, pValue: null };
  const statistic = average * Math.sqrt((n + 1 - 2 * horizon + (horizon * (horizon - 1)) / n) / variance);
  return { statistic, pValue: studentTwoSided(statistic, n - 1) };
}

/** From the `known` values on. A variable that is always positive is taken in logs. */
function rivalPaths(known: Float64Array, timeline: Timeline, length: number) {
  const { start, end } = observedSpan(known);
  const levels = known.subarray(start, end + 1);
  const inLogs = levels.every((value) => value > 0);
  const values = inLogs ? levels.map(Math.log) : levels;
  const [last, gap] = [values[values.length - 1], known.length - 1 - end];
  const slope = (last - values[0]) / (values.length - 1);
  const own = { ...timeline, first: timeline.first + start, length: values.length };
  const lags = timeline.frequency === 'annual' ? 2 : 4;
  const path = unlessRefused(() => projectAutoregression(values, own, lags, gap + length, fitted))?.path;
  const level = (value = NaN): number => (inLogs ? Math.exp(value) : value);
  return (horizon: number) => ({
    drift: level(last + slope * (gap + horizon)),
    autoregression: level(path?.[gap + horizon - 1]),
  });
}

/** `paths` are the system's forecasts, each of which starts in the period `from`. */
export function errorsByHorizon(
  actual: Float64Array,
  timeline: Timeline,
  paths: readonly { from: number; values: Float64Array }[],
): HorizonErrors[] {
  const length = Math.max(4, 2 * periodsPerYear[timeline.frequency]);
  const trials = paths.map((path) => ({
    ...path,
    rivals: rivalPaths(actual.subarray(0, path.from), timeline, length),
  }));
  return Array.from({ length }, (_, i) => i + 1).flatMap((horizon) => {
    const errors = trials
      .map(({ from, values, rivals }) => {
        const { drift, autoregression } = rivals(horizon);
        return [values[horizon - 1], drift, autoregression].map((forecast) => forecast - actual[from + horizon - 1]);
      })
      .filter((three) => three.every(Number.isFinite));
    if (errors.length === 0) return [];
    const [ours, drift, autoregression] = [0, 1, 2].map((rule) => errors.map((three) => three[rule]));
    const against = (theirs: number[]): Contest => ({
      rmsfe: figure(rootMeanSquare(theirs)),
      ...dieboldMariano(ours, theirs, horizon),
    });
    const rmsfe = figure(rootMeanSquare(ours));
    return { horizon, forecasts: ours.length, rmsfe, drift: against(drift), autoregression: against(autoregression) };
  });
}
