import type { Coefficients, PanelResult, SeriesResult } from '../../job/results';
import { sum } from '../../numeric/summary';
import type { Diagnostics } from '../regression/diagnostics';
import type { BreakRecord, BreakType } from '../search/records';

export interface DateUncertainty {
  /** In periods, on either side of the date. */
  halfWidth: number;
  coverage: number;
  start: string;
  end: string;
}

export type Counterfactual = Record<'value' | 'lower' | 'upper', SeriesResult>;

export interface PanelBreaksResult {
  /** The left side. */
  outcome: string;
  logged: boolean;
  observations: number;
  /** In order of first appearance. */
  units: string[];
  periods: string[];
  candidates: Partial<Record<BreakType, number>>;
  retained: BreakRecord[];
  /** For each retained term, the cells in which its indicator is not zero. */
  indicatorValues: Record<string, PanelResult>;
  coefficients: Coefficients;
  unitEffects?: Record<string, number>;
  timeEffects?: Record<string, number>;
  sigma: number;
  logLikelihood: number;
  rSquared: number;
  diagnostics: Diagnostics;
  fitted: PanelResult;
  residuals: PanelResult;
  robust?: Coefficients;
  uncertainty?: Record<string, DateUncertainty>;
  counterfactual?: Record<string, Counterfactual>;
  effectGrid?: Record<string, PanelResult>;
  residualDifference?: PanelResult;
  within?: Record<string, PanelResult>;
  warnings: string[];
}

export const candidateCount = (candidates: PanelBreaksResult['candidates']): number => sum(Object.values(candidates));
