import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { counted } from '../../common/words';
import { namedColumn, shownAt, takeCells } from '../columns';
import { periodColumn, type Frequency, type Period } from '../period';
import { namedPart, numberedPart, readOfficePeriods, withoutNoteMark } from '../office-periods';
import type { Column, Table } from '../table';
import { columnName, defineStep, keptFrequency } from './step-type';

const schema = z.strictObject({
  type: z.literal('periods'),
  time: columnName,
  parts: columnName.optional(),
  frequency: keptFrequency,
});

/** The frequencies that occur, the commonest first. */
export function frequenciesOf(periods: readonly (Period | undefined)[]): Frequency[] {
  const counts = new Map<Frequency, number>();
  for (const period of periods) if (period) counts.set(period.frequency, (counts.get(period.frequency) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([frequency]) => frequency);
}

/** What stands in a column of quarters or months for the whole year. */
export const namesWholeYear = (label: string): boolean => /^(?:total|annual|year|average|jahr)$/i.test(label);

/** Each row's period in words. A year that is written once holds for the quarters or months under it. */
function writtenPeriods(time: Column, parts: Column | undefined): string[] {
  const letter = !parts ? '' : /^mo/i.test(parts.name) ? 'M' : /^(?:q|tri)/i.test(parts.name) ? 'Q' : '';
  let year = '';
  return Array.from({ length: time.values.length }, (_, row) => {
    const own = shownAt(time, row) ?? '';
    const written = parts ? (shownAt(parts, row) ?? '') : own;
    year = /\b[12]\d{3}(?!\d)/.exec(own)?.[0] ?? year;
    const part = withoutNoteMark(written);
    if (parts && namesWholeYear(part)) return own || year;
    if (!namedPart(part) && !numberedPart(part)) return parts && written ? `${own || year} ${written}` : own;
    const ofYear = parts && own ? withoutNoteMark(own) : year;
    return `${ofYear} ${letter && numberedPart(part) ? letter + numberedPart(part) : part}`;
  });
}

/** For each row its period, or nothing where the cell is empty. It refuses a cell that is no period. */
export function periodsOfRows(time: Column, parts?: Column) {
  const written = writtenPeriods(time, parts);
  const labels = [...new Set(written)];
  const { periods, warnings } = readOfficePeriods(labels);
  const odd = labels.find((label, i) => label !== '' && !periods[i]);
  if (odd !== undefined) {
    throw new Refusal(
      `Row ${written.indexOf(odd) + 1} has "${odd.trim()}", which is not a year, a quarter or a month.`,
    );
  }
  const byLabel = new Map(labels.map((label, i) => [label, periods[i]]));
  const byRow = written.map((label) => byLabel.get(label));
  // In "2019 Q3", "Q4", "Q1" a year has gone unwritten.
  const borrowsYear = (row: number): boolean => !/\d{4}|\d\d$/.test(shownAt(time, row) ?? '');
  const direction = (row: number): number => {
    const [before, own] = [byRow[row - 1], byRow[row]];
    return own && own.frequency === before?.frequency && borrowsYear(row) ? Math.sign(own.ordinal - before.ordinal) : 0;
  };
  const turning = byRow.findIndex((_, row) => direction(row) * direction(row - 1) < 0);
  if (turning >= 0)
    throw new Refusal(`Near row ${turning + 1}, a new year seems to start that is not written. Write it in.`);
  return { periods: byRow, warnings };
}

export const freeName = ({ columns }: Table, name: string, otherwise: string): string =>
  columns.some((column) => column.name === name) ? otherwise : name;

/** One column of periods, of one frequency, in place of the column or two in which the file spells them. */
function makePeriods(table: Table, step: z.infer<typeof schema>): Table {
  const [time, parts] = [namedColumn(table, step.time), step.parts ? namedColumn(table, step.parts) : undefined];
  const { periods, warnings } = periodsOfRows(time, parts);
  const frequency = step.frequency ?? frequenciesOf(periods)[0];
  const rows = [...periods.keys()].filter((row) => (periods[row]?.frequency ?? frequency) === frequency);
  if (!rows.some((row) => periods[row])) throw new Refusal(`The column "${time.name}" holds no such periods.`);
  if (rows.length < table.rows)
    warnings.push(`Left out ${counted(table.rows - rows.length, 'row')} of another frequency.`);

  const name = parts ? freeName(table, 'period', time.name) : time.name;
  const made = periodColumn(
    name,
    rows.map((row) => periods[row]),
  );
  const columns = table.columns.flatMap((column) =>
    column === time ? made : column === parts ? [] : takeCells(column, rows),
  );
  const isSettled = (warning: string): boolean =>
    warning.startsWith(`The column "${time.name}" `) && warning.includes('read as text');
  return { rows: rows.length, columns, warnings: [...warnings, ...table.warnings.filter((one) => !isSettled(one))] };
}

export const periodsStep = defineStep(schema, {
  words: ({ time, parts }) => (parts ? `Join ${time} and ${parts} into periods` : `Read “${time}” as periods`),
  apply: makePeriods,
});
