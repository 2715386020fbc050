import type { FactorModelResult } from '../factor-model/result';

export interface FactorPanelResult extends FactorModelResult {
  iterations: number;
  converged: boolean;
  suggestedDimension: number;
}
