import { firstFree } from '../../common/first-free';
import { transposeIfAcross } from '../../data/across';
import { prepareTable } from '../../data/prepare';
import type { Column, Table } from '../../data/table';
import { isName, nameFor } from '../../expression/names';
import type { SeriesResult } from '../../job/results';
import { coefficientKey } from '../../model/coefficients/expand';
import { seriesOfTable, withTimeFirst } from '../../model/wide-table';
import { specificationOfJob, type EquationJob } from './job';
import { RTermWriter } from './r-terms/writer';
import { asTyped, withoutRTerms } from './r-terms/written-out';
import type { EquationResult } from './result';

/** A job's data, read as for a model, and its equation in a model's language. */
export function dataOf(job: EquationJob, data: Table) {
  const table = prepareTable(data, job);
  const writer = new RTermWriter(withTimeFirst(table, job.time));
  const writtenOut = withoutRTerms(specificationOfJob(job), writer);
  const specification = specificationOfJob(job, writtenOut);
  const needed = new Set(
    [specification.equation, ...specification.instruments]
      .join(' ')
      .toUpperCase()
      .match(/[\p{L}_][\p{L}\d_]*/gu),
  );
  for (const name of Object.keys(specification.coefficients)) needed.delete(coefficientKey(name));
  const headings = table.columns.filter(({ name }) => !isName(name)).map(({ name }) => [nameFor(name), name] as const);
  const labels = new Map([
    ...headings.filter(([name]) => needed.has(name) && !table.columns.some((one) => one.name.toUpperCase() === name)),
    ...writer.labels,
  ]);
  return {
    ...seriesOfTable(writer.table, (name) => needed.has(name)),
    specification,
    writtenOut,
    /** With R's terms as they were typed, and a column by its heading. */
    typed: (text: string): string => asTyped(text, labels),
    warnings: table.warnings,
  };
}

export function withFit(job: EquationJob, data: Table, result: EquationResult): Table {
  const table = transposeIfAcross(prepareTable(data, job));
  const periods = Array.from<unknown, string>(withTimeFirst(table, job.time).columns[0].values, String);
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
