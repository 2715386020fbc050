import type { Coefficients, SeriesResult } from '../../job/results';
import type { Diagnostics } from '../regression/diagnostics';
import type { BreakRecord, SearchResult } from '../search/records';
import type { Reduction } from '../search/reduce';

export interface SelectionResult extends SearchResult, Partial<Pick<Reduction, 'terminals' | 'paths'>> {
  sample: { start: string; end: string };
  /** How many indicators were searched. */
  candidates: number;
  fitted: SeriesResult;
  residuals: SeriesResult;
  /** The sum of coefficient × indicator, with its 95% band. */
  indicatorPath?: Record<'value' | 'lower' | 'upper', SeriesResult>;
  /** The model that a reduction started from, with the breaks that the saturation kept. */
  general?: { coefficients: Coefficients; diagnostics: Diagnostics; retained?: BreakRecord[] };
}
