import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { counted, listInWords } from '../../common/words';
import { conversions } from '../../numeric/time-series/disaggregate';
import { findColumn, labelAt, sortedBy, takeCells, usable } from '../columns';
import { frequencies } from '../dates';
import { groupRows } from '../long';
import { periodColumn, periodsPerYear, type Frequency } from '../period';
import type { Column, Table } from '../table';
import { periodsByRow } from '../time';
import { daysOfRows, wholePeriodTest } from './days';
import { columnName, defineStep } from './step-type';

const method = z.enum(conversions);

/** `within` are the columns of units and series. `method` says how short periods make a long one. */
export const conversionFields = {
  time: columnName,
  within: z.array(columnName),
  method,
  except: z.array(z.tuple([columnName, method])),
};

const schema = z.strictObject({ type: z.literal('frequency'), to: z.enum(frequencies), ...conversionFields });

type Method = z.infer<typeof method>;

export const conversionInWords = ({ method, except }: { method: Method; except: unknown[] }): string =>
  `by ${method === 'last' ? 'last value' : method}${except.length > 0 ? ' with exceptions' : ''}`;

function aggregate(values: number[], how: Method): number {
  if (how === 'last' || values.length === 0) return values.at(-1) ?? NaN;
  const sum = values.reduce((a, b) => a + b);
  return how === 'sum' ? sum : sum / values.length;
}

/** Where the rows lie in the longer periods. Each group is one unit's rows in one of those, in the order of time. */
interface Parts {
  ordinals: number[];
  /** Rises with time, and tells a unit's rows apart. */
  positions: number[];
  /** For the groups of one unit, whether each is whole. */
  areWhole(groups: number[][]): boolean[];
  /** For the same, the figure of each. */
  figures(groups: number[][], values: Float64Array, how: Method): number[];
}

/** A missing month leaves its year's sum or mean missing. */
function ofPeriods(time: Column, to: Frequency): Parts {
  const periods = periodsByRow(time).map((period, row) => {
    if (!period) throw new Refusal(`Row ${row + 1} has no period in the column "${time.name}".`);
    const size = periodsPerYear[period.frequency] / periodsPerYear[to];
    if (size < 1) throw new Refusal(`These data are ${period.frequency}, and cannot be made ${to}.`, { field: 'to' });
    return { size, ordinal: period.ordinal };
  });
  if (periods.every(({ size }) => size === 1)) throw new Refusal(`These data are ${to} already.`, { field: 'to' });
  return {
    ordinals: periods.map(({ size, ordinal }) => Math.floor(ordinal / size)),
    positions: periods.map(({ size, ordinal }) => ordinal / size),
    areWhole: (groups) => groups.map((rows) => rows.every((row) => periods[row].size === rows.length)),
    figures: (groups, values, how) =>
      groups.map((rows) =>
        aggregate(
          rows.map((row) => values[row]),
          how,
        ),
      ),
  };
}

/** A day without a value is a holiday, which a mean passes over. A series that starts or ends within a period has no figure for it. */
function ofDays(dated: { day: number; ordinal: number }[], to: Frequency): Parts {
  function areWhole(groups: number[][]): boolean[] {
    const isWhole = wholePeriodTest(
      groups.flat().map((row) => dated[row].day),
      to,
    );
    return groups.map(
      (rows) =>
        rows.length > 0 && isWhole(dated[rows[0]].ordinal, dated[rows[0]].day, dated[rows[rows.length - 1]].day),
    );
  }
  return {
    ordinals: dated.map(({ ordinal }) => ordinal),
    positions: dated.map(({ day }) => day),
    areWhole,
    figures(groups, values, how) {
      const filled = groups.map((rows) => rows.filter((row) => !Number.isNaN(values[row])));
      return areWhole(filled).map((isWhole, i) =>
        isWhole
          ? aggregate(
              (how === 'sum' ? groups : filled)[i].map((row) => values[row]),
              how,
            )
          : NaN,
      );
    },
  };
}

/** Days, weeks, months or quarters to longer periods, within each unit. */
function changeFrequency(table: Table, step: z.infer<typeof schema>): Table {
  const time = findColumn(table, step.time, 'time');
  const within = step.within.map((name) => findColumn(table, name));
  const days = daysOfRows(time, step.to);
  const { ordinals, positions, areWhole, figures } = days ? ofDays(days, step.to) : ofPeriods(time, step.to);
  const longer = periodColumn(
    time.name,
    ordinals.map((ordinal) => ({ frequency: step.to, ordinal })),
  );

  const { groupOf, firstRows } = groupRows([...within, longer], table.rows);
  const groups = firstRows.map((): number[] => []);
  groupOf.forEach((group, row) => groups[group].push(row));
  const unitOf = groupRows(within, table.rows);
  const units = unitOf.firstRows.map((): number[][] => []);
  for (const rows of groups) {
    rows.sort((a, b) => positions[a] - positions[b]);
    const twice = rows.find((row, i) => positions[row] === positions[rows[i - 1]]);
    if (twice !== undefined) {
      const where = [...within, time].map((column) => labelAt(column, twice)).join(', ');
      throw new Refusal(`Several rows cover ${where}. Choose the column of units, or filter the rows.`);
    }
    units[unitOf.groupOf[rows[0]]].push(rows);
  }
  const isWhole = units.flatMap(areWhole);
  const [whole, partial] = [true, false].map((wanted) => units.flat().filter((_, i) => isWhole[i] === wanted));
  if (whole.length === 0)
    throw new Refusal(
      `The data hold no complete ${{ annual: 'year', quarterly: 'quarter', monthly: 'month' }[step.to]}.`,
    );

  const methods = new Map(step.except);
  const leading = whole.map((rows) => rows[0]);
  const varying: string[] = [];
  const columns = table.columns.flatMap((column): Column[] => {
    if (column === time) return [takeCells(longer, leading)];
    if (column.type === 'number' && !within.includes(column)) {
      // An exception may also name one series of a long table.
      const methodOf = (row: number): Method =>
        [column.name, ...within.map((key) => labelAt(key, row) ?? '')].map((name) => methods.get(name)).find(Boolean) ??
        step.method;
      const found = units.flatMap((own) => figures(own, column.values, methodOf(own[0][0])));
      return [{ ...usable(column), values: Float64Array.from(found.filter((_, i) => isWhole[i])) }];
    }
    if (whole.every((rows) => rows.every((row) => labelAt(column, row) === labelAt(column, rows[0]))))
      return [takeCells(column, leading)];
    varying.push(`"${column.name}"`);
    return [];
  });

  const warnings = table.warnings.filter(
    (warning) => !days || !warning.startsWith(`The dates in the column "${time.name}"`),
  );
  if (partial.length > 0) {
    const labels = [...new Set(partial.map(([row]) => labelAt(longer, row) ?? ''))];
    warnings.push(`Left out ${counted(partial.length, 'incomplete period')}, in ${listInWords(labels, 4)}.`);
  }
  if (varying.length > 0) warnings.push(`Left out ${listInWords(varying, 4)}, whose text changes within a period.`);
  return sortedBy({ rows: whole.length, columns, warnings }, [...step.within, time.name]);
}

export const frequencyStep = defineStep(schema, {
  words: (step) => `Make ${step.to}, ${conversionInWords(step)}`,
  apply: changeFrequency,
});
