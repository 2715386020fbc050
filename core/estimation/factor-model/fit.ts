import { Refusal } from '../../common/refusal';
import { counted } from '../../common/words';
import type { Matrix } from '../../numeric/matrix';
import type { Smoother } from '../../numeric/smoothing-spline';
import {
  commonOf,
  componentsOf,
  minus,
  principalComponents,
  rankWithin,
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

/** Splits W into factors and residuals. With a smoother S, the factors are those of SW. */
export function factorFit(
  regression: PanelRegression,
  slopes: Float64Array,
  dimension: number,
  smoother?: Smoother,
): FactorFit {
  const dfResidual = residualDegrees(regression, dimension);
  const remainder = remainderAt(regression, slopes);
  const source = smoother?.smooth(remainder) ?? remainder;
  const principal = principalComponents(source);
  const rank = rankWithin(principal, dimension);
  if (rank < dimension) {
    const message = smoother
      ? `The smoothing is so strong that it leaves only ${counted(rank, 'factor')}, not ${dimension}. Ask for fewer, give a smaller smoothing, or use factors that need not be smooth ("factor-panel").`
      : `The data are fitted perfectly by ${counted(rank, 'factor')}. Ask for fewer than ${dimension}.`;
    throw new Refusal(message, { field: 'factors' });
  }
  const components = componentsOf(source, principal, dimension);
  const common = commonOf(components);
  return { ...components, slopes, remainder, principal, common, residuals: minus(remainder, common), dfResidual };
}
