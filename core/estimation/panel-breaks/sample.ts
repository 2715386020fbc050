import { Refusal } from '../../common/refusal';
import { counted, listInWords } from '../../common/words';
import { findNumberColumn } from '../../data/columns';
import { describeRow, indexOfRows, indexPanel, shifted, unevenSpacing, type PanelIndex } from '../../data/panel-index';
import { prepareTable } from '../../data/prepare';
import type { Table } from '../../data/table';
import { buildDesign, readsOtherPeriods, type Design } from '../formula/design';
import { lagTerm, plainTerm } from '../formula/term-names';
import type { NamedColumn } from '../regression/least-squares';
import { completeRows, narrowed, valuesAt } from '../regression/named-column';
import { allRows } from '../regression/sparse-column';
import { refuseLagClash } from '../search/job-fields';
import type { PanelBreaksJob } from './job';

export interface PanelSample {
  /** The filtered table, with its index and the formula's columns on all its rows. */
  table: Table;
  tableIndex: PanelIndex;
  design: Design;
  /** Of the rows that are used. Everything below runs over these. */
  index: PanelIndex;
  y: Float64Array;
  lags: NamedColumn[];
  terms: NamedColumn[];
  userIndicators: NamedColumn[];
  warnings: string[];
}

function refuseUnusable({ name, values }: NamedColumn, index: PanelIndex, field: string, advice: string): void {
  const row = values.findIndex((value) => !Number.isFinite(value));
  if (row < 0) return;
  const fault = Number.isNaN(values[row]) ? 'missing' : 'infinite';
  throw new Refusal(`The value of ${name} is ${fault} for ${describeRow(index, row)}. ${advice}`, {
    field,
    variable: name,
    period: index.periods[index.periodOf[row]],
  });
}

/** Units stay in order of appearance and, without lags, rows in the file's order: the blocks depend on it. */
export function panelSample(job: PanelBreaksJob, data: Table): PanelSample {
  const table = prepareTable(data, job);
  const tableIndex = indexPanel(table, job.index, 'appearance');
  const design = buildDesign(table, job.formula, tableIndex, { ignoreIntercept: true });
  refuseLagClash(job.ar, design.columns);
  const needed = [design.response, ...design.columns];
  if (!job.dropMissing) {
    for (const column of needed)
      refuseUnusable(column, tableIndex, 'dropMissing', 'Fill it in, or let such rows be left out ("dropMissing").');
  }

  const isComplete = completeRows(needed);
  let rows = allRows(table.rows).filter((row) => isComplete[row]);
  if (rows.length === 0) {
    const empty = needed.find(({ values }) => values.every(Number.isNaN));
    const cause = empty ? `${empty.name} has no values` : 'every row has a missing value';
    throw new Refusal(`There are no observations: ${cause}. Use fewer terms.`, { field: 'formula' });
  }
  let index = indexOfRows(tableIndex, rows, 'appearance');
  const warnings = [...table.warnings, ...design.warnings];
  const dropped = (count: number, reason: string): string =>
    `${counted(count, 'row')} ${reason} ${count === 1 ? 'was' : 'were'} dropped.`;
  if (rows.length < table.rows) {
    const lacking = needed.filter(({ values }) => values.some(Number.isNaN)).map(({ name }) => plainTerm(name));
    warnings.push(
      `${dropped(table.rows - rows.length, 'with a missing value')} The gaps are in ${listInWords(lacking, 4)}.`,
    );
  }
  const uneven = [
    ...(job.ar.length > 0 || job.indicators.trend ? unevenSpacing(index.periods) : []),
    ...(readsOtherPeriods(design) ? unevenSpacing(tableIndex.periods) : []),
  ];
  warnings.push(...new Set(uneven));

  let lags: NamedColumn[] = [];
  if (job.ar.length > 0) {
    const [complete, y] = [rows, valuesAt(design.response.values, rows)];
    const lagged = job.ar.map((lag) => ({ name: lagTerm(lag), values: shifted(y, index, -lag) }));
    const hasLags = completeRows(lagged);
    const left = index.order.filter((row) => hasLags[row]);
    if (left.length === 0)
      throw new Refusal('No row has all the lags of the outcome ("ar"). Use shorter lags.', { field: 'ar' });
    warnings.push(dropped(complete.length - left.length, `without a lag of ${design.response.name}`));
    lags = lagged.map((column) => narrowed(column, left));
    rows = left.map((row) => complete[row]);
    index = indexOfRows(index, left);
  }
  if (index.units.length < 2) {
    throw new Refusal(
      `The sample has only one unit, ${index.units[0]}, and a panel needs two or more. Widen the filter, or search it as a single series.`,
      { field: 'index.0' },
    );
  }
  const sampled = new Set(index.units);
  const lost = tableIndex.units.filter((unit) => !sampled.has(unit));
  if (lost.length > 0) warnings.push(`No row is left of ${listInWords(lost, 5)}.`);

  const userIndicators = (job.indicators.user?.columns ?? []).map((name) => {
    const field = 'indicators.user.columns';
    const column = narrowed(findNumberColumn(table, name, field), rows);
    refuseUnusable(column, index, field, 'An indicator needs a number in every row, such as 0.');
    return column;
  });
  const terms = design.columns.map((column) => narrowed(column, rows));
  return {
    table,
    tableIndex,
    design,
    index,
    y: valuesAt(design.response.values, rows),
    lags,
    terms,
    userIndicators,
    warnings,
  };
}
