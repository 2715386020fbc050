import { firstFree } from '../../common/first-free';
import { transposeIfAcross } from '../../data/across';
import { findColumn } from '../../data/columns';
import { prepareTable } from '../../data/prepare';
import type { Column, Table } from '../../data/table';
import type { SeriesResult } from '../../job/results';
import { coefficientKey } from '../../model/coefficients/expand';
import { seriesOfTable } from '../../model/wide-table';
import { startValuesOf, type EquationJob } from './job';
import type { EquationResult } from './result';

/** A job's data, read as for a model. */
export function dataOf(job: EquationJob, data: Table) {
  const table = prepareTable(data, job);
  const time = job.time ? [findColumn(table, job.time, 'time')] : [];
  const columns = [...new Set([...time, ...table.columns])];
  const needed = new Set(
    [job.equation, ...job.instruments]
      .join(' ')
      .toUpperCase()
      .match(/[\p{L}_][\p{L}\d_]*/gu),
  );
  for (const name of Object.keys(startValuesOf(job))) needed.delete(coefficientKey(name));
  return { ...seriesOfTable({ ...table, columns }, (name) => needed.has(name)), warnings: table.warnings };
}

export function withFit(job: EquationJob, data: Table, result: EquationResult): Table {
  const table = transposeIfAcross(prepareTable(data, job));
  const [first] = table.columns;
  const dated = (first.type === 'text' && table.columns.find(({ type }) => type === 'period')) || first;
  const periods = Array.from<unknown, string>((job.time ? findColumn(table, job.time, 'time') : dated).values, String);
  const isTaken = (name: string): boolean => table.columns.some((column) => column.name.toLowerCase() === name);
  const column = (name: string, description: string, series: SeriesResult): Column => ({
    name: firstFree(name, (n) => `${name}${n}`, isTaken),
    type: 'number',
    description,
    values: Float64Array.from(periods, (period) => series[period] ?? NaN),
  });
  const added = [
    column('fitted', `Fitted ${result.outcome}`, result.fitted),
    column('residual', `Residual of ${result.outcome}`, result.residuals),
  ];
  return { rows: table.rows, columns: [...table.columns, ...added], warnings: [] };
}
