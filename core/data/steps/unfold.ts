import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { labelAt, leftOutWarning, namedColumn, shownAt, takeRows } from '../columns';
import { periodColumn } from '../period';
import { namedPart, periodIn } from '../office-periods';
import type { NumberColumn, Table } from '../table';
import { freeName, periodsOfRows } from './periods';
import { columnName, defineStep } from './step-type';

const schema = z.strictObject({ type: z.literal('unfold'), time: columnName });

/** The columns of figures that are named for all twelve months, or else for all four quarters, in their order. */
export function partsAcross({ columns }: Table): NumberColumn[] {
  const figures = columns.filter((column) => column.type === 'number');
  for (const [frequency, length] of [
    ['monthly', 12],
    ['quarterly', 4],
  ] as const) {
    const own = figures.filter(({ name }) => namedPart(name)?.frequency === frequency);
    if (own.length === length && own.every(({ name }, i) => namedPart(name)?.number === i + 1)) return own;
  }
  return [];
}

/** A table with a row for each year and a column for each month or quarter, as one series. */
function unfold(table: Table, step: z.infer<typeof schema>): Table {
  const [time, parts] = [namedColumn(table, step.time), partsAcross(table)];
  if (parts.length === 0) throw new Refusal('These data do not have a column for each month or quarter.');
  const { periods: years, warnings } = periodsOfRows(time);
  const frequency = parts.length === 12 ? 'monthly' : 'quarterly';
  const cells = years.flatMap((year, row) => {
    if (year?.frequency === 'annual')
      return parts.map((column, i) => ({ row, column, period: periodIn(year.ordinal, { frequency, number: i + 1 }) }));
    throw new Refusal(`Row ${row + 1} has "${labelAt(time, row) ?? ''}" where its year should be.`);
  });
  const others = table.columns.filter((column) => column !== time && !parts.some((part) => part === column));
  const keys = takeRows(
    { ...table, columns: others.filter(({ type }) => type !== 'number') },
    cells.map(({ row }) => row),
  );
  const value: NumberColumn = {
    name: freeName(keys, 'value', parts[0].name),
    type: 'number',
    values: Float64Array.from(cells, ({ row, column }) => column.values[row]),
    words: new Map(
      cells.flatMap(({ row, column }, i) => (column.words?.has(row) ? [[i, shownAt(column, row) ?? '']] : [])),
    ),
  };
  const periods = periodColumn(
    freeName(keys, 'period', time.name),
    cells.map(({ period }) => period),
  );
  return {
    ...keys,
    columns: [...keys.columns, periods, value],
    warnings: [...warnings, ...leftOutWarning(others.filter(({ type }) => type === 'number')), ...table.warnings],
  };
}

export const unfoldStep = defineStep(schema, { words: () => 'Put the years end to end, as one series', apply: unfold });
