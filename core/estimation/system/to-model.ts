import { Refusal } from '../../common/refusal';
import type { Frame } from '../../data/frame';
import { distanceFromFirst, periodsOf, type Span } from '../../data/period';
import type { SeriesResult } from '../../job/results';
import { buildModel } from '../linking/build-model';
import type { BuiltModel } from '../linking/estimated-model';
import { entry, observedSpan } from './columns';
import type { Equation } from './estimate-module';
import { describeModel } from './estimated-system';
import { solverTolerance } from './forecast/system-solver';
import type { SystemJob } from './job';
import { estimatedModules, wholeTimeline, type PeriodRange, type SystemResult } from './result';
import { readSpecification } from './specification';

function sharedSample(spans: readonly Span[]): Span {
  const start = Math.max(...spans.map((span) => span.start));
  const end = Math.min(...spans.map((span) => span.end));
  if (start > end) throw new Refusal('The modules share no period in which the model could be solved. Add a forecast.');
  return { start, end };
}

export function systemToModel(job: SystemJob, result: SystemResult): BuiltModel {
  const { data, forecast } = result;
  const timeline = wholeTimeline(result);
  const periods = periodsOf(timeline);
  const valuesOf = (series: SeriesResult): Float64Array =>
    Float64Array.from(periods, (period) => series[period] ?? NaN);
  const spanOf = ({ start, end }: PeriodRange): Span => ({
    start: distanceFromFirst(timeline, start),
    end: distanceFromFirst(timeline, end),
  });

  const parts = [data, forecast?.exogenous, forecast?.nowcast, forecast?.central];
  const whole = (name: string): SeriesResult => Object.assign({}, ...parts.map((part) => entry(part, name)));
  const frame: Frame = { timeline, columns: new Map(Object.keys(data).map((name) => [name, valuesOf(whole(name))])) };
  const equations = estimatedModules(result).map(
    ([name, { form, transforms, terms, sample, residuals }]): Equation => ({
      name,
      form,
      transforms: new Map(Object.entries(transforms)),
      terms,
      sample: spanOf(sample),
      residuals: valuesOf(residuals),
    }),
  );

  const specification = readSpecification(job.modules);
  const identitySpans = specification.identities.map(({ name }) => observedSpan(valuesOf(result.modules[name].fitted)));
  const window = forecast
    ? spanOf(forecast)
    : sharedSample([...equations.map(({ sample }) => sample), ...identitySpans]);
  const system = { specification, equations, labels: new Map(Object.entries(result.labels)) };
  const built = buildModel(describeModel(system, frame, window));
  if (result.blocks.length === 0) return built;
  return { ...built, model: { ...built.model, solver: { tolerance: solverTolerance } } };
}
