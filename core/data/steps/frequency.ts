import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { counted, listInWords } from '../../common/words';
import { findColumn, labelAt, takeCells, usable, sortedBy } from '../columns';
import { groupRows } from '../long';
import { periodColumn, periodsPerYear } from '../period';
import type { Column, NumberColumn, Table } from '../table';
import { periodsByRow } from '../time';
import { columnName, defineStep } from './step-type';

const method = z.enum(['sum', 'mean', 'last']);

const schema = z.strictObject({
  type: z.literal('frequency'),
  to: z.enum(['quarterly', 'annual']),
  time: columnName,
  within: z.array(columnName),
  method,
  except: z.array(z.tuple([columnName, method])),
});

/** `parts` holds the row of each month or quarter of a period, or −1. A missing part leaves a sum or mean missing. */
function aggregate({ values }: NumberColumn, parts: number[], how: z.infer<typeof method>): number {
  const found = parts.map((row) => (row < 0 ? NaN : values[row]));
  if (how === 'last') return found[found.length - 1];
  const sum = found.reduce((a, b) => a + b);
  return how === 'sum' ? sum : sum / found.length;
}

/** Months to quarters or years, or quarters to years, within each unit. */
function changeFrequency(table: Table, step: z.infer<typeof schema>): Table {
  const time = findColumn(table, step.time, 'time');
  const within = step.within.map((name) => findColumn(table, name));
  const periods = periodsByRow(time).map((period, row) => {
    if (!period) throw new Refusal(`Row ${row + 1} has no period in the column "${time.name}".`);
    const size = periodsPerYear[period.frequency] / periodsPerYear[step.to];
    if (size < 1)
      throw new Refusal(`These data are ${period.frequency}, and cannot be made ${step.to}.`, { field: 'to' });
    return { size, ordinal: Math.floor(period.ordinal / size), part: period.ordinal % size };
  });
  if (periods.every(({ size }) => size === 1)) throw new Refusal(`These data are ${step.to} already.`, { field: 'to' });
  const longer = periodColumn(
    time.name,
    periods.map(({ ordinal }) => ({ frequency: step.to, ordinal })),
  );

  const { groupOf, firstRows } = groupRows([...within, longer], table.rows);
  const parts = firstRows.map((row) => new Array<number>(periods[row].size).fill(-1));
  periods.forEach(({ size, part }, row) => {
    const own = parts[groupOf[row]];
    if (own.length !== size || own[part] >= 0) {
      const where = [...within, time].map((column) => labelAt(column, row)).join(', ');
      throw new Refusal(`Several rows cover ${where}. Choose the column of units, or filter the rows.`);
    }
    own[part] = row;
  });
  const whole = parts.filter((rows) => !rows.includes(-1));
  if (whole.length === 0) throw new Refusal(`The data hold no complete ${step.to === 'annual' ? 'year' : 'quarter'}.`);

  const methods = new Map(step.except);
  const leading = whole.map((rows) => rows[0]);
  const varying: string[] = [];
  const columns = table.columns.flatMap((column): Column[] => {
    if (column === time) return [takeCells(longer, leading)];
    if (column.type === 'number' && !within.includes(column)) {
      const method = methods.get(column.name) ?? step.method;
      return [{ ...usable(column), values: Float64Array.from(whole, (rows) => aggregate(column, rows, method)) }];
    }
    if (whole.every((rows) => rows.every((row) => labelAt(column, row) === labelAt(column, rows[0]))))
      return [takeCells(column, leading)];
    varying.push(`"${column.name}"`);
    return [];
  });

  const warnings = [...table.warnings];
  const partial = firstRows.filter((_, group) => parts[group].includes(-1));
  if (partial.length > 0) {
    const labels = [...new Set(partial.map((row) => labelAt(longer, row) ?? ''))];
    warnings.push(`Left out ${counted(partial.length, 'incomplete period')}, in ${listInWords(labels, 4)}.`);
  }
  if (varying.length > 0) warnings.push(`Left out ${listInWords(varying, 4)}, whose text changes within a period.`);
  return sortedBy({ rows: whole.length, columns, warnings }, [...step.within, time.name]);
}

export const frequencyStep = defineStep(schema, {
  words: ({ to, method, except }) =>
    `Make ${to}, by ${method === 'last' ? 'last value' : method}${except.length > 0 ? ' with exceptions' : ''}`,
  apply: changeFrequency,
});
