import { LuDecomposition, Matrix } from 'ml-matrix';
import type { Progress } from '../../common/progress';
import { inverseWith } from '../../numeric/cholesky';
import { chiSquareQuantile, chiSquareTail } from '../../numeric/distributions';
import { entryOf, matrixOf } from '../../numeric/matrix';
import { factorFit } from '../factor-model/fit';
import { panelRegression, type PanelRegression } from '../factor-model/regression';
import type { SpecificationTest } from '../factor-model/result';
import { projectRegressors } from './covariance';
import { residualVariances } from './errors';
import { iterate } from './iteration';
import { iterationSchema } from './job';

/**
 * Are additive effects enough? They are one factor each, so the model with that many free factors is consistent
 * either way, and the additive one is efficient if it holds (Bai 2009, section 9). A negative statistic gives `null`.
 */
export function hausmanTest(additive: PanelRegression, significance: number, progress: Progress): SpecificationTest {
  const terms = additive.xs.length;
  const criticalValue = chiSquareQuantile(1 - significance, terms);
  const undecided = { statistic: null, pValue: null, criticalValue };

  const free = panelRegression(additive.untransformed, { ...additive, effects: 'none', intercept: false });
  const factors = additive.effects === 'twoways' ? 2 : 1;
  const fit = factorFit(free, iterate(free, iterationSchema.parse({ factors }), progress).slopes, factors);
  const { inverse } = projectRegressors(free.xs, fit);
  if (!inverse) return undecided;

  // The gap between the covariances need not be definite. It is inverted in units of the efficient errors.
  const efficient = inverseWith(additive.factor);
  const unit = (p: number): number => Math.sqrt(entryOf(efficient, p, p));
  const gap = matrixOf(
    terms,
    terms,
    (p, q) => (entryOf(inverse, p, q) - entryOf(efficient, p, q)) / (unit(p) * unit(q)),
  );
  const factor = new LuDecomposition(Matrix.from1DArray(terms, terms, gap.values));
  if (factor.isSingular()) return undecided;
  const shift = Matrix.columnVector(fit.slopes.map((slope, p) => (slope - additive.pooledSlopes[p]) / unit(p)));
  const statistic = shift.dot(factor.solve(shift)) / residualVariances(fit).centred;
  if (!(statistic >= 0 && statistic < Infinity)) return undecided;
  return { statistic, pValue: chiSquareTail(statistic, terms), criticalValue };
}
