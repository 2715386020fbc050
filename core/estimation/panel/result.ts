import type { JobResult } from '../../job/kind';
import type { Coefficients, PanelResult } from '../../job/results';
import type { TestResult } from '../regression/diagnostics';
import type { ReportedEffects } from '../regression/panel-effects';

/** Its statistics are those of the regression that was run, on the transformed data. */
export interface PlainPanelResult extends JobResult, ReportedEffects {
  /** The left side. */
  outcome: string;
  coefficients: Coefficients;
  observations: number;
  df: number;
  sigma: number;
  rSquared: number;
  /** The units and the periods in order, which the keys of an object do not keep. */
  labels: { units: string[]; periods: string[] };
  /** Of the left side, or of its change for first differences. `between` has none. */
  fitted?: PanelResult;
  residuals?: PanelResult;
  /** For random effects: the two variances, and the share of its mean that each unit loses. */
  components?: { unit: number; idiosyncratic: number; theta: Record<string, number> };
  hausman?: TestResult | null;
}
