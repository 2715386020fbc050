import { z } from 'zod';
import { itemId } from '../../common/ids';
import { Refusal } from '../../common/refusal';
import { chowLin, denton, disaggregationMethods } from '../../numeric/time-series/disaggregate';
import { findColumn, findNumberColumn, labelAt, lookUpColumn, takeCells, usable } from '../columns';
import { groupRows } from '../long';
import { formatPeriod, periodColumn, periodsPerYear } from '../period';
import type { Column, Table } from '../table';
import { readTime } from '../time';
import { conversionFields, conversionInWords } from './frequency';
import { columnName, defineStep, type Others } from './step-type';

const schema = z.strictObject({
  type: z.literal('disaggregate'),
  to: z.enum(['quarterly', 'monthly']),
  ...conversionFields,
  /** Variables that follow a column of a finer data set. The others follow the smoothest path. */
  indicators: z
    .strictObject({
      with: itemId,
      time: columnName,
      method: z.enum(disaggregationMethods),
      pairs: z.array(z.tuple([columnName, columnName])),
    })
    .optional(),
});

type Step = z.infer<typeof schema>;

/** Values by the ordinal of their period. */
type Dated = Map<number, number>;

/** How many ordinals in a row it has, from `first` on. */
function runFrom(dated: Dated, first: number): number {
  let length = 0;
  while (dated.has(first + length)) length++;
  return length;
}

/** A column of the other data set, in the rows of one unit if that set has the same columns of units. */
function indicatorOf(step: Step, others: Others, name: string, keys: [string, string | null][]): Dated | undefined {
  const { with: id = 0, time = '', pairs = [] } = step.indicators ?? {};
  const wanted = pairs.find(([own]) => own === name || keys.some(([, label]) => label === own))?.[1];
  if (wanted === undefined) return undefined;
  const other = others.get(id);
  if (!other) throw new Refusal('The data set of the indicators is no longer in the project.');
  const { frequency, ordinals } = readTime(findColumn(other.table, time));
  if (frequency !== step.to)
    throw new Refusal(`“${other.name}” is ${frequency}, so it cannot guide ${step.to} figures.`, {
      field: 'indicators',
    });
  const shared = keys.flatMap(([key, label]) => {
    const column = lookUpColumn(other.table, key);
    return column ? { column, label } : [];
  });
  const dated: Dated = new Map();
  findNumberColumn(other.table, wanted, 'indicators').values.forEach((value, row) => {
    if (Number.isNaN(value) || shared.some(({ column, label }) => labelAt(column, row) !== label)) return;
    if (dated.has(ordinals[row]))
      throw new Refusal(
        `“${other.name}” has several rows for ${formatPeriod(frequency, ordinals[row])}. Filter it first.`,
      );
    dated.set(ordinals[row], value);
  });
  return dated;
}

/** Each unbroken run of a series is divided on its own. The last goes on for as long as its indicator does. */
function divided(
  name: string,
  coarse: Dated,
  parts: number,
  conversion: Step['method'],
  step: Step,
  indicator?: Dated,
): Dated {
  const fine: Dated = new Map();
  const starts = [...coarse.keys()].filter((ordinal) => !coarse.has(ordinal - 1)).sort((a, b) => a - b);
  for (const start of starts) {
    const x = Float64Array.from({ length: runFrom(coarse, start) }, (_, i) => coarse.get(start + i) ?? NaN);
    const [first, own] = [start * parts, x.length * parts];
    const reach = indicator ? runFrom(indicator, first) : own;
    if (reach < own) {
      throw new Refusal(
        `The indicator of ${name} has no value in ${formatPeriod(step.to, first + reach)}. It must cover all the periods of ${name}: filter these data to those that it does.`,
        { field: 'indicators' },
      );
    }
    const length = start === starts.at(-1) ? reach : own;
    const indicators = indicator ? [Float64Array.from({ length }, (_, t) => indicator.get(first + t) ?? NaN)] : [];
    const problem = { name, x, conversion, parts, length, offset: 0, indicators };
    const values = indicator && step.indicators?.method === 'chowLin' ? chowLin(problem).values : denton(problem);
    values.forEach((value, t) => fine.set(first + t, value));
  }
  return fine;
}

function disaggregate(table: Table, step: Step, others: Others): Table {
  const time = findColumn(table, step.time, 'time');
  const { frequency, ordinals } = readTime(time, 'time');
  const parts = periodsPerYear[step.to] / periodsPerYear[frequency];
  if (parts <= 1)
    throw new Refusal(`These data are ${frequency}, so they cannot be divided into ${step.to} ones.`, { field: 'to' });
  const within = step.within.map((name) => findColumn(table, name));
  const figures = table.columns
    .filter((column) => column.type === 'number')
    .filter((column) => column !== time && !within.includes(column));
  const methods = new Map(step.except);

  const { groupOf, firstRows } = groupRows(within, table.rows);
  const rowsOf = firstRows.map(() => new Map<number, number>());
  groupOf.forEach((group, row) => {
    const where = (): string => [...within, time].map((column) => labelAt(column, row)).join(', ');
    if (rowsOf[group].has(ordinals[row]))
      throw new Refusal(`Several rows cover ${where()}. Choose the column of units, or filter the rows.`);
    rowsOf[group].set(ordinals[row], row);
  });
  const cells = rowsOf.flatMap((rows, group) => {
    const keys = within.map((key): [string, string | null] => [key.name, labelAt(key, firstRows[group])]);
    const series = figures.map((column) => {
      const { name, values } = usable(column);
      const coarse: Dated = new Map(
        Array.from(rows, ([ordinal, row]): [number, number] => [ordinal, values[row]]).filter(([, value]) =>
          Number.isFinite(value),
        ),
      );
      const conversion = [name, ...keys.map(([, label]) => label ?? '')].map((one) => methods.get(one)).find(Boolean);
      return divided(name, coarse, parts, conversion ?? step.method, step, indicatorOf(step, others, name, keys));
    });
    const own = [...rows.keys()].flatMap((ordinal) => Array.from({ length: parts }, (_, j) => ordinal * parts + j));
    const all = [...new Set([...own, ...series.flatMap((fine) => [...fine.keys()])])].sort((a, b) => a - b);
    return all.map((ordinal) => ({
      ordinal,
      series,
      first: firstRows[group],
      row: rows.get(Math.floor(ordinal / parts)) ?? -1,
    }));
  });

  const columns = table.columns.map((column): Column => {
    if (column === time)
      return periodColumn(
        /^(?:year|yr|jahr|quarter)$/i.test(time.name) && !lookUpColumn(table, 'period') ? 'period' : time.name,
        cells.map(({ ordinal }) => ({ frequency: step.to, ordinal })),
      );
    const j = figures.findIndex((one) => one === column);
    if (j >= 0)
      return {
        ...figures[j],
        values: Float64Array.from(cells, ({ series, ordinal }) => series[j].get(ordinal) ?? NaN),
      };
    return takeCells(
      column,
      cells.map((cell) => (within.includes(column) ? cell.first : cell.row)),
    );
  });
  const remark = `The ${step.to} figures are estimates that agree with the ${frequency} ones. They add no observations, so tests on them look more certain than they are.`;
  return { rows: cells.length, columns, warnings: [...table.warnings, remark] };
}

export const disaggregateStep = defineStep(schema, {
  words: (step, nameOf) =>
    `Divide into ${step.to === 'monthly' ? 'months' : 'quarters'}, ${conversionInWords(step)}${step.indicators ? `, following “${nameOf(step.indicators.with)}”` : ''}`,
  apply: disaggregate,
  inputs: ({ indicators }) => (indicators ? [indicators.with] : []),
});
