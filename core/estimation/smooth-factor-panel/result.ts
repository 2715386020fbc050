import type { FactorModelResult } from '../factor-model/result';

export interface SmoothFactorPanelResult extends FactorModelResult {
  smoothing: number;
}
