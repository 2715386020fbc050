import { unlessRefused } from '../../../common/refusal';
import { periodsPerYear, type Timeline } from '../../../data/period';
import { rootsWithin } from '../../../numeric/lag-polynomial';
import type { IndicatorType } from '../../search/settings';
import { windowOf } from '../columns';
import { sampler, type Sample } from '../sample';
import { fitted, saturated, type Selected } from '../select';
import { calendarValues, intercept, isVariableTerm, ownLags, seasons, type Term } from '../terms';
import type { Projection } from './projection';

const significance = 0.001;
const blockSize = 30;

/** Up to this growth in a year, a root above 1 is ordinary compound growth. */
const ordinaryGrowth = 1.05;

/** A series that its lags fit exactly, such as a constant tax rate, leaves nothing to search. */
function fitWithIndicators(sample: Sample): Selected {
  const searched = (...families: IndicatorType[]) =>
    unlessRefused(() => saturated(sample, families, significance, blockSize));
  return searched('impulse', 'step') ?? searched('step') ?? fitted(sample);
}

/** An autoregression, saturated by default, iterated with zero errors. */
export function projectAutoregression(
  values: Float64Array,
  timeline: Timeline,
  lags: number,
  horizon: number,
  fitBy = fitWithIndicators,
): Projection {
  const terms: Term[] = [intercept, ...ownLags('y', lags), ...seasons(timeline.frequency)];
  const { columns, fit } = fitBy(sampler(timeline, new Map([['y', values]]), values)(terms));

  const extended = { ...timeline, length: timeline.length + horizon };
  const path = windowOf(values, 0, extended.length).fill(0, values.length);
  const weights = new Array<number>(lags).fill(0);
  columns.forEach(({ term }, i) => {
    if (isVariableTerm(term)) return void (weights[term.lag - 1] = fit.estimates[i]);
    const known = calendarValues(term, extended);
    for (let t = values.length; t < path.length; t++) path[t] += fit.estimates[i] * known[t];
  });
  for (let t = values.length; t < path.length; t++)
    weights.forEach((weight, i) => (path[t] += weight * path[t - 1 - i]));
  return {
    path: path.slice(values.length),
    method: `Autoregression of order ${lags}`,
    explosive: !rootsWithin(weights, ordinaryGrowth ** (1 / periodsPerYear[timeline.frequency])),
  };
}
