import { z } from 'zod';
import { Refusal } from '../common/refusal';
import { byCodePoint, listInWords } from '../common/words';
import { findColumn, levelsOf, takeRows } from './columns';
import { firstMonthOf, fiscalYear, lastMonthOf, parsePeriod } from './period';
import type { Column, Table } from './table';
import { periodNamed } from './time';
import { timeScaleOf } from './time-scale';

const valueSchema = z.union([z.number(), z.string()]);

const conditionSchema = z.strictObject({
  column: z.string().min(1),
  min: valueSchema.optional(),
  max: valueSchema.optional(),
  in: z.array(valueSchema).optional(),
  notIn: z.array(valueSchema).optional(),
});

/** A job's `filter`: conditions that must all hold. Bounds are included. */
export const filterSchema = z.array(conditionSchema).default([]);

export type Condition = z.infer<typeof conditionSchema>;

type Value = z.infer<typeof valueSchema>;

/** Negative where a cell lies before the value, zero where it equals it or lies within it, and positive after it. */
export function comparisonWith(value: Value, column: Column, field?: string): (label: string) => number {
  const unfit = (holds: string): Refusal =>
    new Refusal(
      `The ${field?.startsWith('filter') ? 'filter' : 'formula'} compares the column "${column.name}", which holds ${holds}, with "${value}".`,
      { field },
    );

  if (column.type === 'number') {
    const truth = column.logical ? ['false', 'true'].indexOf(String(value).toLowerCase()) : -1;
    const number = truth >= 0 ? truth : String(value).trim() === '' ? NaN : Number(value);
    if (Number.isNaN(number)) throw unfit('numbers');
    return (label) => Number(label) - number;
  }
  if (column.type === 'period') {
    const frequency = parsePeriod(column.values.find(Boolean) ?? '')?.frequency ?? 'monthly';
    const period = periodNamed(String(value), frequency);
    if (!period) throw unfit('periods such as 2020, 2020Q1 or 2020M01');
    return (label) => {
      const cell = parsePeriod(label) ?? period;
      return lastMonthOf(cell) < firstMonthOf(period) ? -1 : firstMonthOf(cell) > lastMonthOf(period) ? 1 : 0;
    };
  }
  const { labels } = levelsOf(column, 'appearance');
  const times = labels.every((label) => !Number.isNaN(Number(label)))
    ? undefined
    : timeScaleOf([...labels, String(value)])?.times;
  if (times) {
    const timeOf = new Map(labels.map((label, i) => [label, times[i]]));
    return (label) => (timeOf.get(label) ?? NaN) - times[labels.length];
  }
  // A year beside half-years or dates stands for all that lie in it.
  const yearOf = (label: string): number => fiscalYear(label) ?? Number(/[12]\d{3}/.exec(label)?.[0]);
  const areDated = (): boolean => !!timeScaleOf(labels) || labels.every((label) => /^\d{4}-\d\d-\d\d/.test(label));
  if (
    /^[12]\d{3}$/.test(String(value)) &&
    labels.every((label) => label.length > 4 && yearOf(label) && Number.isNaN(Number(label))) &&
    areDated()
  )
    return (label) => yearOf(label) - Number(value);
  return (label) =>
    typeof value === 'number' && Number.isFinite(Number(label))
      ? Number(label) - value
      : byCodePoint(label, String(value).normalize('NFC'));
}

/** Clears the rows of `kept` that fail the condition. A missing cell passes only `notIn`. */
function applyCondition(table: Table, condition: Condition, field: string, kept: Uint8Array): string[] {
  const column = findColumn(table, condition.column, `${field}.column`);
  const { labels, codes } = levelsOf(column, 'appearance');
  const compare = (value?: Value) => (value === undefined ? undefined : comparisonWith(value, column, field));
  const absent: string[] = [];
  function members(values: Value[]): Set<string> {
    const matches = values.flatMap((value) => {
      const distance = comparisonWith(value, column, field);
      const found = labels.filter((label) => distance(label) === 0);
      if (found.length === 0) absent.push(`"${value}"`);
      return found;
    });
    return new Set(matches);
  }

  const [fromMin, fromMax] = [compare(condition.min), compare(condition.max)];
  const [wanted, unwanted] = [condition.in && members(condition.in), members(condition.notIn ?? [])];
  const passes = labels.map(
    (label) =>
      (fromMin?.(label) ?? 0) >= 0 &&
      (fromMax?.(label) ?? 0) <= 0 &&
      (wanted?.has(label) ?? true) &&
      !unwanted.has(label),
  );
  const missingPasses = !fromMin && !fromMax && !wanted;
  codes.forEach((code, row) => {
    if (!(code < 0 ? missingPasses : passes[code])) kept[row] = 0;
  });
  return absent.length === 0
    ? []
    : [`The filter names ${listInWords(absent, 8)}, which the column "${column.name}" does not hold.`];
}

/** The rows that meet every condition, in their order. It refuses a filter that leaves none. */
export function applyFilter(table: Table, filter: readonly Condition[] = []): Table {
  if (filter.length === 0) return table;
  const kept = new Uint8Array(table.rows).fill(1);
  const warnings = filter.flatMap((condition, i) => applyCondition(table, condition, `filter.${i}`, kept));
  const rows: number[] = [];
  kept.forEach((keep, row) => keep && rows.push(row));
  if (rows.length === 0) {
    const columns = listInWords(filter.map((condition) => `"${condition.column}"`));
    throw new Refusal([`The filter on ${columns} leaves no rows.`, ...warnings].join(' '), { field: 'filter' });
  }
  return { ...takeRows(table, rows), warnings: [...table.warnings, ...warnings] };
}

/** 1 for each row within a sample's dates, which are read as a filter's bounds are. */
export function rowsWithin(table: Table, time: string, { start, end }: { start?: string; end?: string }): Uint8Array {
  const kept = new Uint8Array(table.rows).fill(1);
  if (start !== undefined) applyCondition(table, { column: time, min: start }, 'start', kept);
  if (end !== undefined) applyCondition(table, { column: time, max: end }, 'end', kept);
  if (kept.includes(1)) return kept;
  throw new Refusal("No period of the data lies within the sample's dates.", { field: 'start' });
}
