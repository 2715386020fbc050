import type { JobResult } from '../../job/kind';
import { panelMaker, seriesMaker } from '../../job/results';
import type { Coefficients, PanelResult, SeriesResult } from '../../job/results';
import { dot, rowOf } from '../../numeric/matrix';
import { quantilesOf, sampleVariance, sum } from '../../numeric/summary';
import { figure } from '../../blocks/blocks';
import { interceptTerm } from '../formula/term-names';
import { coefficientOf, rSquaredOf } from '../regression/least-squares';
import { minus, screeOf, type Scree } from './components';
import type { Dimensions } from './criteria';
import { additivePart } from './effects';
import type { FactorFit } from './fit';
import type { FactorModelJob } from './job';
import { remainderAt } from './regression';
import type { FactorSample } from './sample';

export interface SpecificationTest {
  statistic: number | null;
  pValue: number | null;
  criticalValue: number;
}

export interface FactorModelResult extends JobResult, Scree {
  units: number;
  periods: number;
  observations: number;
  response: string;
  /** `response` and the root of `sigma2`, as the other kinds name them. A kept result may lack them. */
  outcome?: string;
  sigma?: number;
  coefficients: Coefficients;
  dimension: number;
  sigma2: number;
  dfResidual: number;
  rSquared: number;
  residualQuantiles: number[];
  /** μ. Two-way effects have one even where the formula has no intercept. */
  constant: number;
  /** The units and the periods in order, which the keys of an object do not keep. */
  labels: { units: string[]; periods: string[] };
  unitEffects?: SeriesResult;
  timeEffects?: SeriesResult;
  factors: SeriesResult[];
  loadings: SeriesResult[];
  varianceShares: (number | null)[];
  common: PanelResult;
  fitted: PanelResult;
  residuals: PanelResult;
  dimensions?: Dimensions;
  tests?: { factors?: SpecificationTest; hausman?: SpecificationTest };
}

export interface Precision {
  sigma2: number;
  /** The intercept's first, if there is one. NaN where there is none to give. */
  variances: number[];
}

/** All that the two models report alike. */
export function factorModelResult(
  { regression, units, periods }: FactorSample,
  fit: FactorFit,
  { sigma2, variances }: Precision,
  normalize: FactorModelJob['normalize'],
): Omit<FactorModelResult, 'warnings'> {
  const { untransformed, effects, intercept, terms } = regression;
  const { constant, byUnit, byPeriod } = additivePart(remainderAt(untransformed, fit.slopes), effects, intercept);
  const estimates = intercept ? [constant, ...fit.slopes] : fit.slopes;
  const names = intercept ? [interceptTerm, ...terms] : terms;

  const [overPeriods, overUnits] = [periods, units].map(seriesMaker);
  const byUnitAndPeriod = panelMaker(units, periods);

  const loadings = Array.from({ length: fit.loadings.rows }, (_, k) => rowOf(fit.loadings, k));
  const sizes = loadings.map((row) => (normalize === 'loadings' ? Math.sqrt(dot(row, row) / units.length) : 1));
  const spreads = loadings.map(sampleVariance);
  const totalSpread = sum(spreads);
  const errors = fit.residuals.values;

  return {
    units: units.length,
    periods: periods.length,
    observations: errors.length,
    response: regression.outcome,
    outcome: regression.outcome,
    sigma: Math.sqrt(sigma2),
    coefficients: Object.fromEntries(names.map((name, j) => [name, coefficientOf(estimates[j], variances[j])])),
    dimension: loadings.length,
    sigma2,
    dfResidual: fit.dfResidual,
    rSquared: rSquaredOf(dot(errors, errors), untransformed.y.values),
    residualQuantiles: quantilesOf(errors, [0, 0.25, 0.5, 0.75, 1]),
    varianceShares: spreads.map((spread) => figure(spread / totalSpread)),
    ...screeOf(fit.principal),
    constant,
    labels: { units, periods },
    ...(byUnit && { unitEffects: overUnits(byUnit) }),
    ...(byPeriod && { timeEffects: overPeriods(byPeriod) }),
    factors: sizes.map((size, k) => overPeriods(rowOf(fit.factors, k).map((value) => value * size))),
    loadings: sizes.map((size, k) => overUnits(loadings[k].map((value) => value / size))),
    common: byUnitAndPeriod(fit.common.values),
    fitted: byUnitAndPeriod(minus(untransformed.y, fit.residuals).values),
    residuals: byUnitAndPeriod(errors),
  };
}
