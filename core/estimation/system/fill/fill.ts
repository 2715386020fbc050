import { periodsPerYear, type Timeline } from '../../../data/period';
import { fisherTail } from '../../../numeric/distributions';
import { mean, sampleVariance } from '../../../numeric/summary';
import type { FillMethod } from '../job';
import { projectArima } from './arima';
import { projectAutoregression } from './autoregression';
import { projectEts } from './ets';
import { differences, repeatLast, runsAway, type Projection } from './projection';

/** All that a filled path depends on. */
export interface FillRequest {
  type: 'fill';
  /** From the variable's first observation in the frame to its last. */
  values: Float64Array;
  timeline: Timeline;
  method: FillMethod;
  lags: number;
  horizon: number;
}

/** An analysis of variance of the changes, by their place in the year. */
function isSeasonal(values: Float64Array, seasons: number): boolean {
  const changes = differences(values);
  const n = changes.length;
  if (seasons === 1 || n < 2 * seasons) return false;
  const centre = mean(changes);
  let between = 0;
  for (let season = 0; season < seasons; season++) {
    const own = changes.filter((_, t) => t % seasons === season);
    between += own.length * (mean(own) - centre) ** 2;
  }
  const within = Math.max(0, sampleVariance(changes) * (n - 1) - between);
  const statistic = between / (seasons - 1) / (within / (n - seasons));
  return statistic > 0 && fisherTail(statistic, seasons - 1, n - seasons) < 0.001;
}

export function fillPath({ values, timeline, method, lags, horizon }: FillRequest): Projection {
  if (method === 'last') return repeatLast(values, horizon);
  const project = method === 'arima' ? projectArima : projectEts;
  const projection =
    method === 'ar' ? projectAutoregression(values, timeline, lags, horizon) : project(values, horizon);
  return {
    ...projection,
    explosive: projection.explosive || runsAway(values, projection.path),
    missesSeasons: method !== 'ar' && isSeasonal(values, periodsPerYear[timeline.frequency]),
  };
}
