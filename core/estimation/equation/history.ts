import { distanceFromFirst } from '../../data/period';
import { unassumedData } from '../../model/assumed';
import { lastFilled } from '../../model/continued';
import type { ModelDocument } from '../../model/document';
import { referenceOf, fitOf } from '../../model/estimated';
import { onTimeline } from '../../model/frames';
import type { Baseline } from '../../model/revise';
import type { EstimatedEquation } from './in-model';

/** A solver's tolerance, and a workfile's rounding, are no difference. */
const tolerance = 1e-4;

/**
 * The last solved period of history, up to which a new estimate must leave the baseline on the data. The data of an
 * imported model often run on into a forecast, so history is what a sample has taken for such, unless the data end
 * sooner than the solve. It lies before the window if the baseline never was on the data.
 */
export function endOfHistory(
  document: ModelDocument,
  { variable, result }: EstimatedEquation,
  baseline: Baseline,
): number {
  const { timeline } = document.data;
  const { start, end } = baseline.window;
  const data = unassumedData(document, 'forecast').columns.get(variable) ?? new Float64Array();
  const solved = onTimeline(baseline.frame, timeline).columns.get(variable) ?? [];
  const samples = [result.sample, fitOf(document, variable), referenceOf(document, variable)];
  const ends = samples.flatMap((sample) => (sample?.end ? distanceFromFirst(timeline, sample.end) : []));
  const known = Math.min(end, Math.max(...ends, lastFilled(data) < end ? lastFilled(data) : 0));
  const scale = Math.max(...data.subarray(start, known + 1).map((value) => Math.abs(value) || 0));
  let last = start - 1;
  while (last < known && Math.abs(solved[last + 1] - data[last + 1]) <= tolerance * scale) last++;
  return last;
}
