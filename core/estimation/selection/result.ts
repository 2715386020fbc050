import type { Coefficients, SeriesResult } from '../../job/results';
import type { Diagnostics } from '../regression/diagnostics';
import type { BreakRecord } from '../search/records';
import type { Reduction } from '../search/reduce';

export interface SelectionResult extends Partial<Pick<Reduction, 'terminals' | 'paths'>> {
  /** The left side. */
  outcome: string;
  logged: boolean;
  observations: number;
  sample: { start: string; end: string };
  periods: string[];
  /** How many indicators were searched. */
  candidates: number;
  retained: BreakRecord[];
  coefficients: Coefficients;
  sigma: number;
  logLikelihood: number;
  rSquared: number;
  diagnostics: Diagnostics;
  fitted: SeriesResult;
  residuals: SeriesResult;
  /** The sum of coefficient × indicator, with its 95% band. */
  indicatorPath?: Record<'value' | 'lower' | 'upper', SeriesResult>;
  /** The model that a reduction started from, with the breaks that the saturation kept. */
  general?: { coefficients: Coefficients; diagnostics: Diagnostics; retained?: BreakRecord[] };
  warnings: string[];
}
