import { Refusal } from '../../common/refusal';
import { counted } from '../../common/words';
import { indexPanel, type PanelIndex } from '../../data/panel-index';
import { prepareTable } from '../../data/prepare';
import type { Table } from '../../data/table';
import { checkFactorCount } from './limits';
import { buildDesign, type Design } from '../formula/design';
import { hasPeriodEffects, hasUnitEffects } from '../formula/effect-names';
import type { FactorModelJob } from './job';
import { balancedPanel, sizeOf } from './panel';
import { panelRegression, type PanelRegression } from './regression';

export interface FactorSample {
  table: Table;
  index: PanelIndex;
  design: Design;
  units: string[];
  periods: string[];
  regression: PanelRegression;
  warnings: string[];
}

/** NT − (N+T)·d − P − [intercept] − N·[unit effects] − T·[time effects], which must be at least 1. */
export function residualDegrees({ y, xs, effects, intercept }: PanelRegression, dimension: number): number {
  const { units, periods } = sizeOf(y);
  const additive =
    Number(intercept) + (hasUnitEffects(effects) ? units : 0) + (hasPeriodEffects(effects) ? periods : 0);
  const degrees = units * periods - (units + periods) * dimension - xs.length - additive;
  if (degrees >= 1) return degrees;
  throw new Refusal(
    `With ${counted(dimension, 'factor')}, ${counted(units, 'unit')} over ${counted(periods, 'period')} leave no degrees of freedom (dfResidual is ${degrees}). Ask for fewer factors, terms or effects.`,
    { field: 'factors' },
  );
}

export function factorSampleOf(job: FactorModelJob, data: Table): FactorSample {
  if (job.tests.includes('hausman') && job.effects === 'none') {
    throw new Refusal(
      'The Hausman test compares fixed effects with factors, so it needs effects. Choose unit effects, period effects or both.',
      { field: 'tests' },
    );
  }
  const table = prepareTable(data, job);
  const index = indexPanel(table, job.index);
  const design = buildDesign(table, job.formula, index);
  if (design.columns.length === 0) {
    throw new Refusal(
      'The formula has no terms. Add a regressor, or count the factors of the outcome alone (the kind "factor-dimension").',
      { field: 'formula' },
    );
  }
  const { units, periods, variables, warnings } = balancedPanel(index, [design.response, ...design.columns]);
  const [y, ...xs] = variables;
  for (const field of ['factors', 'maxFactors'] as const) checkFactorCount(field, job[field], sizeOf(y));
  const regression = panelRegression(
    { y, xs },
    {
      outcome: design.response.name,
      terms: design.columns.map(({ name }) => name),
      effects: job.effects,
      intercept: design.intercept,
    },
  );
  residualDegrees(regression, job.factors ?? 0);
  const allWarnings = [...table.warnings, ...design.warnings, ...warnings];
  return { table, index, design, units, periods, regression, warnings: allWarnings };
}
