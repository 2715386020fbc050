import type { Table } from '../../data/table';
import { laggedBy } from '../../expression/r-expression';
import type { BuiltModel } from '../linking/estimated-model';
import { modelOfRegression, periodEffects, termsKept } from '../linking/regression-model';
import type { DynamicPanelJob } from './job';
import type { DynamicPanelResult } from './result';
import { sampleOf } from './sample';

/** At the posterior medians. Each unit's effect is what they leave of its mean. */
export function dynamicPanelToModel(job: DynamicPanelJob, data: Table, result: DynamicPanelResult): BuiltModel {
  const { table, index, design } = sampleOf(job, data);
  const left = design.response.expression;
  const byPeriod = Object.entries(result.indicatorPeriods).map(([term, at]) => [
    at,
    result.coefficients[term].estimate,
  ]);
  return modelOfRegression({
    name: `Dynamic panel for ${design.response.name}`,
    table,
    index,
    left,
    terms: [
      { coefficient: result.rho.estimate, expression: laggedBy(left, 1) },
      ...termsKept(design.columns, result.coefficients),
    ],
    constant: 'implied',
    series: periodEffects(Object.fromEntries(byPeriod)),
    residuals: result.residuals,
  });
}
