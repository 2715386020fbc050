import { findAcross, likelyUnit, transposeAcross } from '../across';
import { lookUpColumn } from '../columns';
import { applyFilter } from '../filter';
import type { Table } from '../table';
import { withSeriesAsColumns, type RowChoices } from './series-as-columns';
import { withTextAsTime } from './text-as-time';

export type { RowChoices };

/** What a job says it reads, in whichever of these fields its kind has. */
interface Reading extends RowChoices {
  formula?: string;
  variable?: string;
  equation?: string;
}

/**
 * The table that an estimator works on: periods across the columns are turned down the rows, a long table's series get
 * a column each, and the filter is applied.
 * `panel` says that units are wanted even though the job names none.
 */
export function prepareTable(table: Table, job: Reading, { panel = false } = {}): Table {
  const { index, filter = [] } = job;
  const formula = job.formula ?? job.variable ?? job.equation;
  const wide = formula === undefined ? undefined : withSeriesAsColumns(table, job, formula);
  if (wide) return prepareTable(wide, { index, time: job.time }, { panel });
  const time = index?.[1] ?? job.time;
  const named = time === undefined ? undefined : lookUpColumn(table, time);
  const across = named ? undefined : findAcross(table);
  if (!across) {
    const column = panel && !index ? table.columns.at(1) : named;
    const field = job.time === undefined ? 'index.1' : 'time';
    return applyFilter(column?.type === 'text' ? withTextAsTime(table, column, field) : table, filter);
  }

  // Conditions on what a row is choose among the rows as they stand; those on time and values wait for the turn.
  const keys = { ...table, columns: across.keys };
  const early = filter.filter((condition) => lookUpColumn(keys, condition.column));
  const chosen = applyFilter(
    { ...table, columns: [...across.keys, ...across.periods.map(({ column }) => column)] },
    early,
  );
  const turned = transposeAcross(chosen, findAcross(chosen) ?? across, {
    unit: index?.[0] ?? (panel ? (likelyUnit(across.keys) ?? across.keys[0])?.name : undefined),
    time,
  });
  return applyFilter(
    turned,
    filter.filter((condition) => !early.includes(condition)),
  );
}
