/**
 * Random effects.
 * Swamy, P. and Arora, S. (1972), Econometrica 40:2; for unbalanced panels, Baltagi, B. and Chang, Y. (1994),
 * Journal of Econometrics 62:2. Hausman, J. (1978), Econometrica 46:6.
 */
import { LuDecomposition, Matrix } from 'ml-matrix';
import { Refusal } from '../../common/refusal';
import { chiSquareTail } from '../../numeric/distributions';
import type { TestResult } from '../regression/diagnostics';
import { fixedEffects } from '../regression/panel-effects';
import { regress, type PanelFit } from './regression';
import { betweenRows, mapRows, unitMeans, type Rows } from './sample';

/** Do the slopes differ from those of fixed effects by more than chance? The difference of the covariances may be indefinite. */
function hausmanTest(within: PanelFit, random: PanelFit): (TestResult & { isNegative: boolean }) | null {
  const shared = within.names.filter((name) => random.names.includes(name));
  if (shared.length === 0) return null;
  const estimate = ({ names, estimates }: PanelFit, name: string): number => estimates[names.indexOf(name)];
  const covariance = ({ names, inverse, variance }: PanelFit, a: string, b: string): number =>
    variance * inverse[names.indexOf(a) * names.length + names.indexOf(b)];
  const unit = (name: string): number => Math.sqrt(covariance(within, name, name));
  const gap = new LuDecomposition(
    shared.map((a) => shared.map((b) => (covariance(within, a, b) - covariance(random, a, b)) / (unit(a) * unit(b)))),
  );
  if (gap.isSingular()) return null;
  const shift = Matrix.columnVector(
    shared.map((name) => (estimate(within, name) - estimate(random, name)) / unit(name)),
  );
  const signed = shift.dot(gap.solve(shift));
  const statistic = Math.abs(signed);
  return { statistic, df: shared.length, pValue: chiSquareTail(statistic, shared.length), isNegative: signed < 0 };
}

export function randomEffects(rows: Rows) {
  const { index } = rows;
  const sizes = Float64Array.from(index.units, (_, unit) => index.unitStart[unit + 1] - index.unitStart[unit]);
  const within = regress(rows, fixedEffects('individual', index));
  const between = regress(
    mapRows(betweenRows(rows), (means) => means.map((mean, unit) => mean * Math.sqrt(sizes[unit]))),
  );
  if (within.degreesOfFreedom < 1 || between.degreesOfFreedom < 1) {
    const lacking = between.degreesOfFreedom < 1 ? 'more units than terms' : 'several periods for each unit';
    throw new Refusal(`Random effects need ${lacking}. Use fewer terms, or fixed effects.`, { field: 'estimator' });
  }

  // n − tr((X′PX)⁻¹X′ZZ′X), where the trace is the sum of each unit's periods times its leverage.
  const weight = sizes.reduce(
    (sum, size, unit) => sum + size * (1 - between.space.basis.reduce((leverage, q) => leverage + q[unit] ** 2, 0)),
    0,
  );
  const idiosyncratic = within.variance;
  const estimated = (between.rss - between.degreesOfFreedom * idiosyncratic) / weight;
  const ofUnits = Math.max(0, estimated);
  const theta = sizes.map((size) => 1 - Math.sqrt(idiosyncratic / (idiosyncratic + size * ofUnits)) || 0);
  const fit = regress(
    mapRows(rows, (values) => {
      const means = unitMeans(index, values);
      return values.map((value, row) => value - theta[index.unitOf[row]] * means[index.unitOf[row]]);
    }),
  );

  const test = hausmanTest(within, fit);
  const warnings = [
    estimated < 0 &&
      'The variance of the unit effects is estimated below zero. So θ is 0, and this is pooled least squares.',
    test?.isNegative && 'The Hausman statistic is negative, and is given without its sign. Do not rely on the test.',
  ];
  return {
    fit,
    components: {
      unit: ofUnits,
      idiosyncratic,
      theta: Object.fromEntries(index.units.map((name, unit) => [name, theta[unit]])),
    },
    hausman: test && { statistic: test.statistic, df: test.df, pValue: test.pValue },
    warnings: warnings.filter((warning) => typeof warning === 'string'),
  };
}
