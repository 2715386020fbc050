import type { JobResult } from '../../job/kind';
import type { Coefficient, Coefficients, PanelResult } from '../../job/results';

export interface Spread {
  /** The posterior median. */
  estimate: number;
  /** Keyed by probability. */
  quantiles: Record<string, number>;
  interval: [number, number];
}

export interface Summary extends Spread {
  mean: number | null;
  stdError: number | null;
}

/** Given ρ, a slope is centred on `atZero` − ρ·`perRho`, with variance σ²·`unitVariance`. */
export interface SlopeGivenRho {
  atZero: number;
  perRho: number;
  unitVariance: number;
}

/** The sum of squared residuals, Q(ρ) = `least` + `curvature`·(ρ − `at`)². */
export interface SquaresGivenRho {
  least: number;
  at: number;
  curvature: number;
}

export interface RhoPosterior {
  grid: number[];
  probability: number[];
}

export interface Draws {
  rho: number[];
  sigma2: number[];
  coefficients: Record<string, number[]>;
}

/** Least squares with unit effects on the same waves, whose ρ is biased downwards. */
export interface FixedEffects {
  rho: Coefficient;
  sigma2: number;
  coefficients: Coefficients;
  longRun: Record<string, number | null>;
}

export interface DynamicPanelResult extends JobResult {
  design: 'balanced' | 'unbalanced';
  units: number;
  observations: number;
  rho: Summary;
  sigma2: Summary;
  /** `model.response` and the median of σ, as the other kinds name them. A kept result may lack them. */
  outcome?: string;
  sigma?: number;
  coefficients: Record<string, Summary & { statistic: null; pValue: null }>;
  longRun: Record<string, Spread>;
  fixedEffects: FixedEffects;
  fitted: PanelResult;
  residuals: PanelResult;
  logLikelihood: number;
  dfResidual: number;
  dfWithin: number;
  rhoPosterior: RhoPosterior;
  /** With `rhoPosterior`, the whole posterior: every chart is drawn from these. */
  givenRho: { df: number; squares: SquaresGivenRho; slopes: Record<string, SlopeGivenRho> };
  /** The period that each time indicator marks. */
  indicatorPeriods: Record<string, string>;
  /** The modelled units and periods in order, which the keys of an object do not keep. */
  labels: { units: string[]; periods: string[] };
  model: { formula: string; response: string; index: [string, string]; timeIndicators: boolean };
  dic?: number | null;
  rhoLogDensity?: (number | null)[];
  draws?: Draws;
}
