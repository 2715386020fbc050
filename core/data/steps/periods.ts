import { Refusal } from '../../common/refusal';
import { counted } from '../../common/words';
import { labelAt, namedColumn, namesInWords, shownAt, takeCells, takeRows } from '../columns';
import { periodColumn, type Frequency, type Period } from '../period';
import { namedPart, numberedPart, periodIn, readOfficePeriods, withoutNoteMark } from '../spelling/office-periods';
import type { Column, NumberColumn, Table } from '../table';
import type { StepOf } from './step';

/** The frequencies that occur, the commonest first. */
export function frequenciesOf(periods: readonly (Period | undefined)[]): Frequency[] {
  const counts = new Map<Frequency, number>();
  for (const period of periods) if (period) counts.set(period.frequency, (counts.get(period.frequency) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([frequency]) => frequency);
}

/** Each row's period in words. A year that is written once holds for the quarters or months under it. */
function writtenPeriods(time: Column, parts: Column | undefined): string[] {
  const letter = !parts ? '' : /^(?:mo|m$)/i.test(parts.name) ? 'M' : /^(?:q|tri)/i.test(parts.name) ? 'Q' : '';
  let year = '';
  return Array.from({ length: time.values.length }, (_, row) => {
    const own = shownAt(time, row) ?? '';
    const written = parts ? (shownAt(parts, row) ?? '') : own;
    year = /\b[12]\d{3}(?!\d)/.exec(own)?.[0] ?? year;
    const part = withoutNoteMark(written);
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
  return { periods: written.map((label) => byLabel.get(label)), warnings };
}

const freeName = ({ columns }: Table, name: string, otherwise: string): string =>
  columns.some((column) => column.name === name) ? otherwise : name;

/** One column of periods, of one frequency, in place of the column or two in which the file spells them. */
export function makePeriods(table: Table, step: StepOf<'periods'>): Table {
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
  return { rows: rows.length, columns, warnings: [...table.warnings.filter((one) => !isSettled(one)), ...warnings] };
}

/** The columns of figures that are named for all twelve months, or else for all four quarters, in their order. */
export function partsAcross({ columns }: Table): NumberColumn[] {
  const figures = columns.filter((column) => column.type === 'number');
  for (const [frequency, length] of [
    ['monthly', 12],
    ['quarterly', 4],
  ] as const) {
    const own = figures.filter(({ name }) => namedPart(name)?.frequency === frequency);
    if (own.length === length && own.every(({ name }, i) => namedPart(name)?.place === i + 1)) return own;
  }
  return [];
}

/** A table with a row for each year and a column for each month or quarter, as one series. */
export function unfold(table: Table, step: StepOf<'unfold'>): Table {
  const [time, parts] = [namedColumn(table, step.time), partsAcross(table)];
  if (parts.length === 0) throw new Refusal('These data do not have a column for each month or quarter.');
  const years = periodsOfRows(time).periods;
  const frequency = parts.length === 12 ? 'monthly' : 'quarterly';
  const cells = years.flatMap((year, row) => {
    if (year?.frequency === 'annual')
      return parts.map((column, i) => ({ row, column, period: periodIn(year.ordinal, { frequency, place: i + 1 }) }));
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
    warnings: [...table.warnings, ...leftOut(others.filter(({ type }) => type === 'number'))],
  };
}

export function leftOut(columns: readonly Column[]): string[] {
  return columns.length === 0
    ? []
    : [`Left out the ${columns.length === 1 ? 'column' : 'columns'} ${namesInWords(columns, 4)}.`];
}
