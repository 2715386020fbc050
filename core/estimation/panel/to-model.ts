import type { Table } from '../../data/table';
import { laggedBy } from '../../expression/r-expression';
import { binary, type Expression } from '../../expression/tree';
import { interceptTerm } from '../formula/term-names';
import type { BuiltModel } from '../linking/estimated-model';
import { modelOfRegression, periodEffects, termsKept } from '../linking/regression-model';
import { panelResult } from '../regression/panel-effects';
import { unexplained } from './estimate';
import type { PanelJob } from './job';
import type { PlainPanelResult } from './result';
import { panelSampleOf, unitMeans, withIntercept } from './sample';

/** A random effect is the best linear prediction of it. `between` leaves each unit its own mean. */
export function panelToModel(job: PanelJob, data: Table, result: PlainPanelResult): BuiltModel {
  const { table, tableIndex, design, rows } = panelSampleOf(job, data);
  const { coefficients, components } = result;
  const side = (level: Expression): Expression =>
    job.estimator === 'firstDifference' ? binary('-', level, laggedBy(level, 1)) : level;
  const intercept = coefficients[interceptTerm]?.estimate ?? 0;

  function withUnitConstants() {
    const { index } = rows;
    const rest = unexplained(withIntercept(rows, true), coefficients);
    const kept = (unit: number): number => 1 - (1 - (components?.theta[index.units[unit]] ?? 1)) ** 2;
    const effects = unitMeans(index, rest).map((mean, unit) => mean * kept(unit));
    return {
      constant: Object.fromEntries(index.units.map((name, unit) => [name, intercept + effects[unit]])),
      residuals: panelResult(
        index,
        rest.map((value, row) => value - effects[index.unitOf[row]]),
      ),
    };
  }

  return modelOfRegression({
    name: `Panel for ${result.outcome}`,
    table,
    index: tableIndex,
    left: side(design.response.expression),
    terms: termsKept(design.columns, coefficients).map((term) => ({ ...term, expression: side(term.expression) })),
    series: periodEffects(result.timeEffects),
    ...(result.residuals && !components
      ? { constant: result.unitEffects ?? intercept, residuals: result.residuals }
      : withUnitConstants()),
  });
}
