import { listInWords } from '../../common/words';
import { dot, entryOf, timesVector } from '../../numeric/matrix';
import { mean } from '../../numeric/summary';
import { factorFit, type FactorFit } from '../factor-model/fit';
import type { PanelRegression } from '../factor-model/regression';
import type { Precision } from '../factor-model/result';
import { interceptTerm } from '../formula/term-names';
import { biasCorrection } from './bias';
import { covarianceOf, projectRegressors } from './covariance';
import { usesPartialUnits } from './error-types';
import { residualVariances, type ErrorModel } from './errors';
import type { FactorPanelJob } from './job';

interface Inference extends Precision {
  /** With its bias corrected, for error types 7 and 8. */
  fit: FactorFit;
  warnings: string[];
}

export function infer(
  regression: PanelRegression,
  uncorrected: FactorFit,
  errors: ErrorModel,
  form: FactorPanelJob['residualVariance'],
): Inference {
  const { intercept, terms, y, untransformed } = regression;
  const ones = { ...y, values: new Float64Array(y.values.length).fill(1) };
  const [xs, names] = intercept
    ? [
        [ones, ...regression.xs],
        [interceptTerm, ...terms],
      ]
    : [regression.xs, terms];
  const { zs, inverse } = projectRegressors(xs, uncorrected);
  const warnings: string[] = [];
  let variances = xs.map(() => NaN);
  let fit = uncorrected;

  if (inverse) {
    const covariance = covarianceOf({ zs, inverse }, fit.residuals, residualVariances(fit)[form], errors);
    variances = xs.map((_, p) => entryOf(covariance, p, p));
    if (intercept) {
      const g = Float64Array.of(1, ...untransformed.xs.map((x) => -mean(x.values)));
      variances[0] = dot(g, timesVector(covariance, g));
    }
    if (errors.type >= 7 && fit.factors.rows > 0) {
      const correction = biasCorrection(xs, fit, inverse, errors).subarray(Number(intercept));
      const corrected = fit.slopes.map((slope, p) => slope + correction[p]);
      fit = factorFit(regression, corrected, fit.factors.rows);
    }
  } else {
    warnings.push(
      'The factors and loadings absorb a term or the intercept, so there are no standard errors and no bias correction. Ask for fewer factors, or remove terms that vary only by unit or by period.',
    );
  }

  const negative = names.filter((_, p) => variances[p] < 0);
  if (negative.length > 0) {
    warnings.push(
      `The kernel weights make the variance of ${listInWords(negative)} negative, so there is no standard error. The default weights cannot do that.`,
    );
  }
  if (usesPartialUnits(errors.type)) {
    warnings.push(
      `Correlation across units is measured on the first ${errors.partialUnits}, so these figures depend on the order of the units.`,
    );
  }
  const sigma2 = residualVariances(fit);
  if (form === 'centred' && sigma2.plain > 1.1 * sigma2.centred) {
    warnings.push(
      `The centred residual variance understates σ², because unit means remain in the residuals: the plain one is ${Math.round(100 * (sigma2.plain / sigma2.centred - 1))}% larger. Add unit effects, or do not centre the residuals ("residualVariance": "plain").`,
    );
  }
  return { fit, sigma2: sigma2[form], variances, warnings };
}
