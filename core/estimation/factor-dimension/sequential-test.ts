import { Refusal } from '../../common/refusal';
import { normalQuantile } from '../../numeric/distributions';
import { addScaled, dot, rowOf, timesVector, zeros, type Matrix } from '../../numeric/matrix';
import { chooseSmoothing, splineSmoother, type Smoother } from '../../numeric/smoothing-spline';
import { principalComponents, rankWithin, type PrincipalComponents, type Spectrum } from '../factor-model/components';
import { condensed } from '../factor-model/condense';
import { shorterSide, sizeOf } from '../factor-model/panel';
import { checkSmoothable, defaultMaxFactors } from '../factor-model/limits';

export interface SequentialTestOptions {
  significance: number;
  smoothing?: number;
  maxFactors?: number;
  errorVariance?: number;
}

export interface SequentialTest {
  dimension: number;
  /** J(0), which tests that there is no factor. */
  firstStatistic: number;
}

/** tr M_k and tr M_k², for k = 0, 1, 2, … */
type Traces = Iterable<[number, number]>;

/** Kneip, Sickles and Song (2012): adds factors until what remains is no more than noise would leave. */
function testUpwards(spectrum: Spectrum, traces: Traces, variance: number, significance: number): SequentialTest {
  const { units, periods, remaining } = spectrum;
  const critical = -normalQuantile(significance);
  const statistics: number[] = [];
  for (const [trace, traceOfSquare] of traces) {
    const excess = units * periods * remaining[statistics.length] - (units - 1) * variance * trace;
    const statistic = excess / (variance * Math.sqrt(2 * units * traceOfSquare));
    statistics.push(statistic);
    if (!(statistic > critical) || statistics.length === shorterSide(spectrum)) break;
  }
  return { dimension: statistics.length - 1, firstStatistic: statistics[0] };
}

/** The test with κ = 0, where σ² comes from what `maxFactors` components leave, and then from the first answer. */
export function unsmoothedTest(spectrum: Spectrum, options: SequentialTestOptions): SequentialTest {
  const { units, periods, remaining } = spectrum;
  const traces = Array.from({ length: periods }, (_, k): [number, number] => [periods - k, periods - k]);
  const testAt = (variance: number): SequentialTest => testUpwards(spectrum, traces, variance, options.significance);
  if (options.errorVariance !== undefined) return testAt(options.errorVariance);

  const degrees = (k: number): number => units * periods - (units + periods) * k - 1;
  const varianceAt = (k: number): number => (units * periods * remaining[k]) / degrees(k);
  const most = options.maxFactors ?? defaultMaxFactors(spectrum);
  if (degrees(most) < 1) {
    throw new Refusal(`KSS.C has no degrees of freedom left for the error variance after ${most} factors.`, {
      field: 'maxFactors',
    });
  }
  const first = testAt(varianceAt(most));
  return options.maxFactors === undefined && degrees(first.dimension) >= 1
    ? testAt(varianceAt(first.dimension))
    : first;
}

/** tr (I−S)², tr S² and tr S⁴, one column of S at a time. */
function tracesOf(smoother: Smoother, periods: number): { rough: number; second: number; fourth: number } {
  const traces = { rough: 0, second: 0, fourth: 0 };
  for (let t = 0; t < periods; t++) {
    const column = zeros(1, periods);
    column.values[t] = 1;
    const removed = smoother.rough(column).values;
    addScaled(column.values, -1, removed);
    const twice = smoother.smooth(column).values;
    traces.rough += dot(removed, removed);
    traces.second += twice[t];
    traces.fourth += dot(twice, twice);
  }
  return traces;
}

/** M_k = S(I − U_kU_k')S. Each direction changes the traces by a few dot products. */
function* smoothedTraces(smoother: Smoother, principal: PrincipalComponents, start: [number, number]): Traces {
  let [trace, traceOfSquare] = start;
  let directions = zeros(0, principal.periods);
  yield start;
  for (let k = 0; k < rankWithin(principal, k + 1); k++) {
    if (k === directions.rows) directions = principal.directions(rankWithin(principal, 2 * k + 8));
    const twice = smoother.smooth(smoother.smooth({ ...directions, rows: 1, values: rowOf(directions, k) })).values;
    const along = timesVector(directions, twice);
    const earlier = along.subarray(0, k);
    trace -= along[k];
    traceOfSquare += along[k] ** 2 + 2 * dot(earlier, earlier) - 2 * dot(twice, twice);
    yield [trace, traceOfSquare];
  }
}

/** KSS.C. Unless it is given, κ is three quarters of the cross-validated choice. */
export function sequentialTest(variable: Matrix, options: SequentialTestOptions): SequentialTest {
  if (options.smoothing === 0) return unsmoothedTest(principalComponents(variable), options);
  const { units, periods } = sizeOf(variable);
  checkSmoothable({ units, periods }, 'KSS.C', 'criteria');
  const smoother = splineSmoother(periods, options.smoothing ?? 0.75 * chooseSmoothing(condensed([variable])[0], 'CV'));
  const traces = tracesOf(smoother, periods);
  const removed = smoother.rough(variable).values;
  const variance = options.errorVariance ?? dot(removed, removed) / ((units - 1) * traces.rough);
  const principal = principalComponents(smoother.smooth(variable));
  const shrinking = smoothedTraces(smoother, principal, [traces.second, traces.fourth]);
  return testUpwards(principal, shrinking, variance, options.significance);
}
