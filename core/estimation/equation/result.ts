import type { JobResult } from '../../job/kind';
import type { Coefficient, Coefficients, SeriesResult } from '../../job/results';
import type { Specification } from '../../model/coefficients/specification';

/** An F test has two degrees of freedom. `null` could not be computed. */
export type Test = { statistic: number; df: number | [number, number]; pValue: number } | null;

export interface EquationDiagnostics {
  autocorrelation: Test;
  arch: Test;
  normality: Test;
  reset: Test;
  chow?: Test;
  sargan?: Test;
}

/** Where an equation that reads its own past settles. */
export interface LongRun {
  /** Such as `LOG(C)`. */
  outcome: string;
  /** The share of the gap from the long run that one period closes. */
  adjustment: Coefficient;
  /** Whether it returns to the long run. If not, it has no coefficients and no half-life. */
  stable: boolean;
  coefficients: Coefficients;
  /** In periods. */
  halfLife: number | null;
}

export interface EquationResult extends JobResult {
  /** The left side. */
  outcome: string;
  method: string;
  observations: number;
  df: number;
  sample: { start: string; end: string };
  /** From the sample's first to its last, which the keys of an object do not keep in order. */
  periods: string[];
  iterations: number;
  coefficients: Coefficients;
  /** What each coefficient multiplies, where that is plain. */
  terms: Record<string, string>;
  /** Where the job has R's terms: its equation, coefficients and instruments without them. */
  writtenOut?: Pick<Specification, 'equation' | 'coefficients' | 'instruments'>;
  /** In the order of `coefficients`. */
  covarianceMatrix: number[][];
  ssr: number;
  sigma: number;
  rSquared: number;
  adjustedRSquared: number;
  logLikelihood: number;
  durbinWatson: number;
  functions: Coefficients;
  longRun?: LongRun;
  diagnostics: EquationDiagnostics;
  restrictionTest?: Test;
  firstStage?: Record<string, Test>;
  recursive?: Record<string, Record<'estimate' | 'stdError', SeriesResult>>;
  fitted: SeriesResult;
  residuals: SeriesResult;
}
