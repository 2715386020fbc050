import type { Table } from '../../data/table';
import { interceptTerm } from '../formula/term-names';
import type { BuiltModel } from '../linking/estimated-model';
import { modelOfRegression } from '../linking/regression-model';
import { modelTerms } from '../search/model-terms';
import type { SelectionJob } from './job';
import type { SelectionResult } from './result';
import { seriesSample } from './sample';

export function selectionToModel(job: SelectionJob, data: Table, result: SelectionResult): BuiltModel {
  const { table, index, design } = seriesSample(job, data);
  return modelOfRegression({
    name: `Equation for ${result.outcome}`,
    table,
    index,
    ...modelTerms(result, job.ar, design, table, index.periods),
    constant: result.coefficients[interceptTerm]?.estimate ?? 0,
    residuals: { '': result.residuals },
  });
}
