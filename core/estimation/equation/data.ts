import { findColumn } from '../../data/columns';
import { prepareTable } from '../../data/prepare';
import type { Table } from '../../data/table';
import { coefficientKey } from '../../model/coefficients/expand';
import { seriesOfTable } from '../../model/wide-table';
import { startValuesOf, type EquationJob } from './job';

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
