import type { Table } from '../../data/table';
import { laggedBy } from '../../expression/r-expression';
import type { BuiltModel } from '../linking/estimated-model';
import { modelOfRegression } from '../linking/regression-model';
import type { DynamicPanelJob } from './job';
import type { DynamicPanelResult } from './result';
import { sampleOf } from './sample';

/** At the posterior medians. Each unit's effect is what they leave of its mean. */
export function dynamicPanelToModel(job: DynamicPanelJob, data: Table, result: DynamicPanelResult): BuiltModel {
  const { table, index, design } = sampleOf(job, data);
  const left = design.response.expression;
  const byPeriod = Object.entries(result.indicatorPeriods).map(([term, period]): [string, number] => [
    period,
    result.coefficients[term].estimate,
  ]);
  const periodEffect = { name: 'period_effect', description: 'Period effect', values: Object.fromEntries(byPeriod) };
  return modelOfRegression({
    name: `Dynamic panel for ${design.response.name}`,
    table,
    index,
    left,
    terms: [
      { coefficient: result.rho.estimate, expression: laggedBy(left, 1) },
      ...design.columns.map(({ name, expression }) => ({
        coefficient: result.coefficients[name].estimate,
        expression,
      })),
    ],
    constant: 'implied',
    series: byPeriod.length > 0 ? [{ ...periodEffect, coefficient: 1 }] : [],
    residuals: result.residuals,
  });
}
