import type { JobResult } from '../../job/kind';
import type { SeriesResult } from '../../job/results';
import type { Scree } from '../factor-model/components';
import type { Dimensions } from '../factor-model/criteria';

export interface FactorDimensionResult extends JobResult, Scree {
  units: number;
  periods: number;
  variable: string;
  dimensions: Dimensions;
  remainingVariance: number[];
  /** The leading principal components, scaled and signed as a model's factors are. */
  factors: SeriesResult[];
  labels: { periods: string[] };
}
