import type { Coefficients, PanelResult, SeriesResult } from '../../job/results';
import { sum } from '../../numeric/summary';
import type { ReportedEffects } from '../regression/panel-effects';
import type { BreakType, SearchResult } from '../search/records';

export interface DateUncertainty {
  /** In periods, on either side of the date. */
  halfWidth: number;
  coverage: number;
  start: string;
  end: string;
}

export type Counterfactual = Record<'value' | 'lower' | 'upper', SeriesResult>;

export interface PanelBreaksResult extends SearchResult, ReportedEffects {
  /** In order of first appearance. */
  units: string[];
  candidates: Partial<Record<BreakType, number>>;
  /** For each retained term, the cells in which its indicator is not zero. */
  indicatorValues: Record<string, PanelResult>;
  fitted: PanelResult;
  residuals: PanelResult;
  robust?: Coefficients;
  uncertainty?: Record<string, DateUncertainty>;
  counterfactual?: Record<string, Counterfactual>;
  effectGrid?: Record<string, PanelResult>;
  residualDifference?: PanelResult;
  within?: Record<string, PanelResult>;
}

export const candidateCount = (candidates: PanelBreaksResult['candidates']): number => sum(Object.values(candidates));
