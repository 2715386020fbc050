import type { Table } from '../../data/table';
import { interceptTerm } from '../formula/term-names';
import type { BuiltModel } from '../linking/estimated-model';
import { modelOfRegression, periodEffects } from '../linking/regression-model';
import { modelTerms } from '../search/model-terms';
import type { PanelBreaksJob } from './job';
import type { PanelBreaksResult } from './result';
import { panelSample } from './sample';

export function panelBreaksToModel(job: PanelBreaksJob, data: Table, result: PanelBreaksResult): BuiltModel {
  const { table, tableIndex, design } = panelSample(job, data);
  const { left, terms, series } = modelTerms(result, job.ar, design, table, tableIndex.periods);
  return modelOfRegression({
    name: `Panel for ${result.outcome}`,
    table,
    index: tableIndex,
    left,
    terms,
    series: [...periodEffects(result.timeEffects), ...series],
    constant: result.unitEffects ?? result.coefficients[interceptTerm]?.estimate ?? 0,
    residuals: result.residuals,
  });
}
