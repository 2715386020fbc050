import { Refusal } from '../../common/refusal';
import { findNumberColumn } from '../../data/columns';
import { rowsWithin } from '../../data/filter';
import { indexSeries, shifted, type PanelIndex } from '../../data/panel-index';
import { prepareTable } from '../../data/prepare';
import type { Table } from '../../data/table';
import { firstGap } from '../../data/time-scale';
import { buildDesign, type Design } from '../formula/design';
import { lagTerm } from '../formula/term-names';
import { movedDates } from '../present/settings';
import type { NamedColumn } from '../regression/least-squares';
import { interceptColumn, narrowed } from '../regression/named-column';
import { refuseLagClash } from '../search/job-fields';
import type { SelectionJob } from './job';

export interface SeriesSample {
  /** The filtered table, with its index and the formula's columns on all its rows. */
  table: Table;
  index: PanelIndex;
  design: Design;
  /** The table's rows that are used, in order of time. Everything below runs over these. */
  rows: Int32Array;
  periods: string[];
  y: Float64Array;
  /** Intercept, lags, formula terms. */
  base: NamedColumn[];
  userIndicators: NamedColumn[][];
  warnings: string[];
}

function missingValue(name: string, period: string, field: string): Refusal {
  return new Refusal(
    `The value of ${name} is missing in ${period}, inside the sample. Fill it in, or filter to an unbroken span.`,
    { field, variable: name, period },
  );
}

/** Periods may be any regular distance apart, such as five years, but none may be skipped. */
function refuseSkippedPeriod(periods: readonly string[], timeName: string): void {
  const period = firstGap(periods, 0.5)?.period;
  if (period === undefined) return;
  throw new Refusal(
    `The period ${period} is missing from the column "${timeName}", inside the sample. Add its row, or filter to an unbroken span.`,
    { field: 'time', variable: timeName, period },
  );
}

/** Builds the lags, and trims the leading and trailing rows that lack anything. */
export function seriesSample(job: SelectionJob, data: Table): SeriesSample {
  const table = prepareTable(data, job);
  const index = indexSeries(table, job.time);
  const design = buildDesign(table, job.formula, index);
  const { response, columns: terms } = design;
  refuseLagClash(job.ar, terms);
  const lags = job.ar.map((lag) => ({ name: lagTerm(lag), values: shifted(response.values, index, -lag), lag }));

  const needed: (NamedColumn & { lag?: number })[] = [response, ...terms, ...lags];
  const lacking = (row: number) => needed.find(({ values }) => Number.isNaN(values[row]));
  const isAsked = rowsWithin(table, index.timeName, job);
  const first = index.order.findIndex((row) => isAsked[row] === 1 && !lacking(row));
  if (first < 0) {
    const empty = needed.find(({ values }) => values.every(Number.isNaN));
    const cause = empty ? `${empty.name} has no values` : 'no period has a value for every term';
    throw new Refusal(`There are no observations: ${cause}. Use fewer terms or lags, or a longer sample.`, {
      field: empty?.lag ? 'ar' : 'formula',
    });
  }
  const end = index.order.findLastIndex((row) => isAsked[row] === 1 && !lacking(row)) + 1;
  const reach = job.ar.reduce((most, lag) => Math.max(most, lag + design.longestLag), design.longestLag);
  refuseSkippedPeriod(index.periods.slice(Math.max(0, first - reach), end), index.timeName);
  for (let t = first; t < end; t++) {
    const column = lacking(index.order[t]);
    if (column)
      throw missingValue(column.lag ? response.name : column.name, index.periods[t - (column.lag ?? 0)], 'formula');
  }

  const rows = index.order.slice(first, end);
  const periods = index.periods.slice(first, end);
  const trimmed = (column: NamedColumn): NamedColumn => narrowed(column, rows);

  function userIndicator(written: string): NamedColumn {
    const field = 'saturation.userIndicators';
    const { name, values } = trimmed(findNumberColumn(table, written, field));
    const at = values.findIndex((value) => !Number.isFinite(value));
    if (at < 0) return { name: `user:${name}`, values };
    if (Number.isNaN(values[at])) throw missingValue(name, periods[at], field);
    throw new Refusal(`The value of ${name} is infinite in ${periods[at]}. Correct it.`, {
      field,
      period: periods[at],
    });
  }

  const moved = {
    start: job.start && isAsked[index.order[first - 1]] ? job.start : undefined,
    end: job.end && isAsked[index.order[end]] ? job.end : undefined,
  };
  const intercept = design.intercept ? [interceptColumn(rows.length)] : [];
  return {
    table,
    index,
    design,
    rows,
    periods,
    y: trimmed(response).values,
    base: [...intercept, ...[...lags, ...terms].map(trimmed)],
    userIndicators: job.saturation?.userIndicators.map((family) => family.map(userIndicator)) ?? [],
    warnings: movedDates(periods[0], periods[periods.length - 1], moved),
  };
}
