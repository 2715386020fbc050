import type { Matrix } from '../../numeric/matrix';
import {
  commonOf,
  componentsOf,
  minus,
  principalComponents,
  type Components,
  type PrincipalComponents,
} from './components';
import { remainderAt, type PanelRegression } from './regression';
import { residualDegrees } from './sample';

export interface FactorFit extends Components {
  slopes: Float64Array;
  /** W */
  remainder: Matrix;
  /** Of the matrix that the factors were taken from. */
  principal: PrincipalComponents;
  common: Matrix;
  /** E = W − FΛ' */
  residuals: Matrix;
  dfResidual: number;
}

/** Splits W into factors and residuals. The factors are those of W itself, or of what `source` makes of it. */
export function factorFit(
  regression: PanelRegression,
  slopes: Float64Array,
  dimension: number,
  source = (remainder: Matrix): Matrix => remainder,
): FactorFit {
  const dfResidual = residualDegrees(regression, dimension);
  const remainder = remainderAt(regression, slopes);
  const basis = source(remainder);
  const principal = principalComponents(basis);
  const components = componentsOf(basis, principal, dimension);
  const common = commonOf(components);
  return { ...components, slopes, remainder, principal, common, residuals: minus(remainder, common), dfResidual };
}
