import type { Table } from '../../data/table';
import type { BuiltModel } from '../linking/estimated-model';
import { modelOfRegression, periodEffects, termsKept, type AddedSeries } from '../linking/regression-model';
import type { FactorModelJob } from './job';
import type { FactorModelResult } from './result';
import { factorSampleOf } from './sample';

/** The factors and the time effects become exogenous series, and the loadings their coefficients. */
export function factorModelToModel(job: FactorModelJob, data: Table, result: FactorModelResult): BuiltModel {
  const { table, index, design, units } = factorSampleOf(job, data);
  const byUnit = (valueOf: (unit: string) => number) => Object.fromEntries(units.map((unit) => [unit, valueOf(unit)]));
  const series = result.factors.map((values, k): AddedSeries => ({
    name: `factor_${k + 1}`,
    description: `Common factor ${k + 1}`,
    values,
    coefficient: byUnit((unit) => result.loadings[k][unit] ?? 0),
  }));
  return modelOfRegression({
    name: `Factor panel for ${result.response}`,
    table,
    index,
    left: design.response.expression,
    terms: termsKept(design.columns, result.coefficients),
    constant: byUnit((unit) => result.constant + (result.unitEffects?.[unit] ?? 0)),
    series: [...series, ...periodEffects(result.timeEffects)],
    residuals: result.residuals,
  });
}
