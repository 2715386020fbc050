import { Refusal } from '../../common/refusal';
import { counted, listInWords } from '../../common/words';
import { indexOfRows, indexPanel, unevenSpacing, type PanelIndex } from '../../data/panel-index';
import { parsePeriod } from '../../data/period';
import { prepareTable } from '../../data/prepare';
import type { Table } from '../../data/table';
import { demean } from '../../numeric/summary';
import { buildDesign, readsOtherPeriods } from '../formula/design';
import { plainTerm } from '../formula/term-names';
import type { NamedColumn } from '../regression/least-squares';
import { completeRows, interceptColumn, narrowed, valuesAt } from '../regression/named-column';
import { rowsOfUnit } from '../regression/panel-effects';
import type { PanelJob } from './job';

/** The rows of a regression, by unit and then by period. */
export interface Rows {
  index: PanelIndex;
  y: Float64Array;
  columns: NamedColumn[];
}

/** The complete rows. With first differences or fixed effects, the intercept is added or dropped later. */
export function panelSampleOf(job: PanelJob, data: Table) {
  const table = prepareTable(data, job);
  const tableIndex = indexPanel(table, job.index);
  const design = buildDesign(table, job.formula, tableIndex, { ignoreIntercept: job.estimator === 'within' });
  const needed = [design.response, ...design.columns];
  const isComplete = completeRows(needed);
  const used = tableIndex.order.filter((row) => isComplete[row]);
  if (used.length === 0)
    throw new Refusal('There are no observations: every row has a missing value.', { field: 'formula' });
  const index = indexOfRows(tableIndex, used);
  if (index.units.length < 2) {
    const message = `The sample has only one unit, ${index.units[0]}, and a panel needs two or more. Widen the filter.`;
    throw new Refusal(message, { field: 'index.0' });
  }
  const lacking = needed.filter(({ values }) => values.some(Number.isNaN)).map(({ name }) => plainTerm(name));
  const warnings = [
    ...table.warnings,
    ...design.warnings,
    ...(readsOtherPeriods(design) ? unevenSpacing(tableIndex.periods) : []),
    ...(lacking.length > 0
      ? [`Left out: ${counted(table.rows - used.length, 'row')} in which ${listInWords(lacking, 4, 'or')} is missing.`]
      : []),
  ];
  const rows: Rows = {
    index,
    y: valuesAt(design.response.values, used),
    columns: design.columns.map((column) => narrowed(column, used)),
  };
  return { table, tableIndex, design, rows, warnings };
}

export const mapRows = (
  { index, y, columns }: Rows,
  change: (values: Float64Array) => Float64Array,
  changed = index,
): Rows => ({
  index: changed,
  y: change(y),
  columns: columns.map(({ name, values }) => ({ name, values: change(values) })),
});

export const withIntercept = (rows: Rows, wanted: boolean): Rows =>
  wanted ? { ...rows, columns: [interceptColumn(rows.y.length), ...rows.columns] } : rows;

export function unitMeans(index: PanelIndex, values: Float64Array): Float64Array {
  const rest = values.slice();
  return Float64Array.from(index.units, (_, unit) => demean(rest, rowsOfUnit(index, unit)));
}

/** A row for each unit. */
export function betweenRows(rows: Rows): Rows {
  const { index } = rows;
  return mapRows(rows, (values) => unitMeans(index, values), indexOfRows(index, index.unitStart.subarray(0, -1)));
}

/** No difference is taken across a gap, even one that all units share. `grid` holds all the data's periods. */
export function differencedRows(rows: Rows, grid: readonly string[]): Rows {
  const { unitOf, periodOf, periods, order } = rows.index;
  const times = grid.map((period) => parsePeriod(period)?.ordinal ?? Number(period));
  const step = times.slice(1).reduce((least, time, t) => Math.min(least, time - times[t]), Infinity);
  const onGrid = new Map(grid.map((period, t) => [period, t]));
  const gridOf = (row: number): number => onGrid.get(periods[periodOf[row]]) ?? NaN;
  const follows = (row: number, t = gridOf(row)): boolean =>
    unitOf[row] === unitOf[row - 1] && gridOf(row - 1) === t - 1 && !(times[t] - times[t - 1] > 1.5 * step);
  const later = order.filter((row) => follows(row));
  if (later.length === 0)
    throw new Refusal('No unit has two consecutive periods to take a difference of.', { field: 'estimator' });
  return mapRows(
    rows,
    (values) => Float64Array.from(later, (row) => values[row] - values[row - 1]),
    indexOfRows(rows.index, later),
  );
}
