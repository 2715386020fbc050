import type { Frame } from '../../data/frame';
import { distanceFromFirst, periodAt, type Span } from '../../data/period';
import type { Coefficients } from '../../job/results';
import { archTest, ljungBox, type TestResult } from '../regression/diagnostics';
import { coefficientsOf } from '../regression/least-squares';
import { columnOf, observedSpan, windowOf } from './columns';
import { exogeneityTests, type ExogeneityTests } from './exogeneity';
import { defaultSaturation, regressorIsLogged, type ModuleOptions } from './job';
import { sampler } from './sample';
import { selectEquation, type Selected } from './select';
import { backwards, candidateTerms, forwards, laggedValues, type Term, type Transform } from './terms';

/** All that an estimate depends on. */
export interface ModuleRequest {
  type: 'module';
  dependent: string;
  regressors: string[];
  firstLags: ReadonlyMap<string, number>;
  /** The module's own variables. */
  frame: Frame;
  /** True for the first module, whose rows are only those in which one of its own variables is observed. */
  ownRows: boolean;
  options: ModuleOptions;
  /** False where only the forecast is wanted. */
  testExogeneity: boolean;
}

/** What a forecast needs of an estimated module. Spans and arrays are on the frame's timeline. */
export interface Equation {
  name: string;
  form: ModuleOptions['form'];
  transforms: ReadonlyMap<string, Transform>;
  terms: (Term & { estimate: number })[];
  sample: Span;
  residuals: Float64Array;
}

export interface Statistics extends ExogeneityTests {
  lagSearch: (number | null)[];
  lagOrder: number;
  coefficients: Coefficients;
  observations: number;
  sigma: number;
  rSquared: number;
  logLikelihood: number;
  autocorrelation: TestResult;
  arch: TestResult;
}

export interface ModuleEstimate {
  equation: Equation;
  statistics: Statistics;
  fittedLevels: Float64Array;
  collinear: string[];
}

function transformFor(values: Float64Array, logged: boolean): Transform {
  if (!logged) return 'none';
  return values.some((value) => value <= 0) ? 'asinh' : 'log';
}

function rowsOf({ frame, ownRows }: ModuleRequest): Span {
  if (!ownRows) return { start: 0, end: frame.timeline.length - 1 };
  const spans = Array.from(frame.columns.values(), observedSpan);
  return {
    start: Math.max(0, Math.min(...spans.map(({ start }) => start))),
    end: Math.max(...spans.map(({ end }) => end)),
  };
}

/** An error-correction model's fit starts at the observed value before the sample, and adds up the fitted changes. */
function fittedValues({ fit, span }: Selected, y: Float64Array, form: ModuleOptions['form']): Float64Array {
  const fitted = windowOf(fit.fitted, -span.start, y.length);
  if (form === 'ardl') return fitted;
  fitted[span.start - 1] = y[span.start - 1];
  for (let t = span.start; t <= span.end; t++) fitted[t] += fitted[t - 1];
  return fitted;
}

export function estimateModule(request: ModuleRequest): ModuleEstimate {
  const { dependent, regressors, firstLags, frame, options } = request;
  const { timeline } = frame;
  const transforms = new Map(
    Array.from(frame.columns, ([name, values]) => {
      const logged = name === dependent ? ['both', 'y'].includes(options.logs) : regressorIsLogged(options, name);
      return [name, transformFor(values, logged)];
    }),
  );
  const transformOf = (name: string): Transform => transforms.get(name) ?? 'none';
  const transform = (name: string): Float64Array => columnOf(frame, name).map(forwards[transformOf(name)]);

  const rows = rowsOf(request);
  const asked = {
    start: Math.max(rows.start, options.start ? distanceFromFirst(timeline, options.start) : 0),
    end: Math.min(rows.end, options.end ? distanceFromFirst(timeline, options.end) : Infinity),
  };
  const y = transform(dependent);
  const transformed = new Map([dependent, ...regressors].map((name) => [name, transform(name)]));
  const { frequency } = timeline;
  const design = {
    dependent,
    regressors,
    firstLags,
    transformOf,
    frequency,
    firstPeriod: periodAt(timeline, rows.start),
  };
  const { final, lagSearch, lagOrder, collinear } = selectEquation(
    (order) => candidateTerms(design, options, order),
    sampler(timeline, transformed, laggedValues(y, 0, options.form === 'ecm'), asked),
    asked.end - asked.start + 1,
    options,
  );

  const { fit, span, columns } = final;
  const terms = columns.map(({ term }, i) => ({ ...term, estimate: fit.estimates[i] }));
  const longestOwnLag = Math.max(1, ...terms.map((term) => (term.role === 'ar' ? term.lag : 0)));
  const { significance } = options.saturation ?? defaultSaturation;
  const residuals = windowOf(fit.residuals, -span.start, timeline.length);
  const fittedLevels = fittedValues(final, y, options.form).map(backwards[transformOf(dependent)]);
  return {
    equation: { name: dependent, form: options.form, transforms, terms, sample: span, residuals },
    statistics: {
      lagSearch,
      lagOrder,
      coefficients: coefficientsOf(fit),
      observations: fit.observations,
      sigma: fit.sigma,
      rSquared: fit.rSquared,
      logLikelihood: fit.logLikelihood,
      autocorrelation: ljungBox(fit.residuals, longestOwnLag),
      arch: archTest(fit.residuals, 1),
      ...(request.testExogeneity ? exogeneityTests(final, significance) : { superExogeneity: null, invariance: null }),
    },
    fittedLevels,
    collinear,
  };
}
