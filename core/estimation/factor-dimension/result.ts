import type { Outcome } from '../../job/kind';
import type { SeriesResult } from '../../job/results';
import type { Spectrum } from '../factor-model/components';
import type { Criterion } from './criteria';

/** `null` where a criterion cannot run on the panel. */
export type Dimensions = Partial<Record<Criterion, number | null>>;

export interface Scree {
  eigenvalues: number[];
  shares: number[];
}

export interface FactorDimensionResult extends Outcome, Scree {
  units: number;
  periods: number;
  variable: string;
  dimensions: Dimensions;
  remainingVariance: number[];
  /** The leading principal components, scaled and signed as a model's factors are. */
  factors: SeriesResult[];
  labels: { periods: string[] };
}

export const screeOf = ({ eigenvalues, remaining }: Spectrum): Scree => ({
  eigenvalues: [...eigenvalues],
  shares: Array.from(eigenvalues, (value) => (value > 0 ? value / remaining[0] : 0)),
});
