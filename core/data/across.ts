import { Refusal } from '../common/refusal';
import { labelAt, labelsOf, levelsOf, lookUpColumn, namesInWords, takeCells } from './columns';
import { firstMonthOf, periodColumn, type Period } from './period';
import { groupRows, spreadSeries } from './long';
import { areQuarterEnds, quarterOf } from './period-spellings';
import { namesLine, namesMeasure, namesSeries, namesUnit } from './roles';
import { frequencyOfDates, periodHolding, readDate, withCenturies } from './dates';
import { isMissingMark, markProvedBy, readNumber } from './spelling/numbers';
import { readOfficePeriods, type OfficePeriods } from './office-periods';
import type { Column, NumberColumn, Table } from './table';

export interface TransposeOptions {
  /** The column that names a panel's units. Without it the rows become series. */
  unit?: string;
  /** The name to give the new column of periods. */
  time?: string;
  /** The column that names each row's variable; found from the headers by default. */
  series?: string;
  /** Gives the rows other names. One without a name is left out. */
  rename?(names: string[]): (string | null)[];
}

/** A table with periods across its columns. */
export interface Across {
  /** The columns that say what each row is. Eurostat's joined ones are split. */
  keys: Column[];
  /** In the order of time. */
  periods: { period: Period; column: NumberColumn }[];
  /** How the headers were read, where that was a choice. */
  warnings: string[];
}

/** Headers as periods, without what R, EDGAR and the World Bank put around a year. */
function periodsInHeaders(names: string[]): OfficePeriods {
  const bare = names.map((name) => name.replace(/^(?:X|Y_?|YR)(?=\d{4})| \[YR\w+\]$/gi, ''));
  const { periods, warnings } = readOfficePeriods(bare);
  for (const order of ['dmy', 'mdy'] as const) {
    const dates = withCenturies(bare.map((name) => readDate(name, order)));
    const found = dates.filter((date) => date !== undefined);
    const frequency = found.length > 0 ? frequencyOfDates(found) : undefined;
    if (frequency)
      return { periods: dates.map((date, i) => (date ? periodHolding(date, frequency) : periods[i])), warnings };
  }
  return { periods, warnings };
}

/** Eurostat's "freq,unit,geo\TIME_PERIOD" holds three columns in one. */
function splitJoined(column: Column): Column[] {
  if (column.type !== 'text' || !column.name.includes('\\')) return [column];
  const names = column.name.split('\\')[0].split(',');
  const parts = column.values.map((value) => value?.split(',') ?? []);
  if (parts.some((part) => part.length !== names.length)) return [{ ...column, name: names.join() }];
  return names.map((name, j) => ({
    name: name.trim(),
    type: 'text',
    values: parts.map((part) => part[j].trim() || null),
  }));
}

/** The periods start within so many columns. */
const mostKeys = 200;

export function findAcross(table: Table): Across | undefined {
  const names = table.columns.map((column) => column.name);
  // A model's table has thousands of headers, which are slow to try as dates.
  if (names.length > mostKeys && !periodsInHeaders(names.slice(0, mostKeys)).periods.some(Boolean)) return undefined;
  const { periods: written, warnings } = periodsInHeaders(names);
  const areQuarters = areQuarterEnds(written.filter((period) => period !== undefined));
  const headers = areQuarters ? written.map((period) => period && quarterOf(period)) : written;
  const periods = table.columns.flatMap((column, j) => {
    const period = headers[j];
    return period ? { period, column: column.type === 'number' ? column : wordsAsStrays(column) } : [];
  });
  const first = headers.findIndex(Boolean);
  // What follows the periods is flags and notes.
  const keys = table.columns.filter(
    (column, j) => !headers[j] && (j < first || (first === 0 && column.type === 'text')),
  );
  const otherFigures = table.columns.filter((column, j) => !headers[j] && column.type === 'number').length;
  const figures = table.columns.filter((column, j) => headers[j] && column.type === 'number').length;
  if (periods.length < 2 || figures <= otherFigures || keys.some((key) => key.type === 'period')) return undefined;

  return {
    keys: keys.flatMap(splitJoined),
    periods: periods.sort((a, b) => firstMonthOf(a.period) - firstMonthOf(b.period)),
    warnings,
  };
}

/** Text no longer knows its file's decimal mark, so a number that depends on the mark counts as a word. */
function certainNumber(label: string): number {
  const mark = markProvedBy(label);
  if (!mark || mark === 'either') return NaN;
  return readNumber(label, mark === 'none' ? '.' : mark)?.value ?? NaN;
}

function wordsAsStrays(column: Column): NumberColumn {
  const labels = labelsOf(column);
  const values = Float64Array.from(labels, (label) => certainNumber(label ?? ''));
  const words = new Map(
    labels.flatMap((label, row) =>
      label !== null && Number.isNaN(values[row]) && !isMissingMark(label) ? [[row, label] as const] : [],
    ),
  );
  return { name: column.name, type: 'number', values, words };
}

const varies = (column: Column): boolean => levelsOf(column, 'appearance').labels.length > 1;

/** The column of a panel's units, if the headers suggest one. */
export function likelyUnit(keys: readonly Column[]): Column | undefined {
  const named = keys.filter(
    ({ name, type }) => type === 'text' && namesUnit(name) && !namesSeries(name) && !namesMeasure(name),
  );
  // A bare "Code" that differs in every row is that of a series.
  return named.find(
    (key) => varies(key) && (!/^code$/i.test(key.name) || new Set(labelsOf(key)).size < key.values.length),
  );
}

/** The fewest columns that, with the unit, tell every row from every other. Codes are preferred to names. */
function seriesKeys(keys: Column[], unit: Column | undefined, rows: number): Column[] {
  const distinct = (columns: Column[]): number => groupRows(columns, rows).firstRows.length;
  const isCode = (column: Column): boolean => /code$|id$/i.test(column.name);
  const rank = (column: Column): number => Number(isCode(column)) - Number(namesMeasure(column.name));
  const naming = keys.filter((key) => key !== unit && !(namesLine(key.name) && keys.length > 1));
  const others = naming.sort((a, b) => rank(b) - rank(a));
  const named = others.filter((key) => namesSeries(key.name));
  const fixed = unit ? [unit] : [];
  const chosen = named.slice(0, unit || named.some(varies) || !others.some(varies) ? 1 : 0);
  for (const key of [...named, ...others]) {
    if (distinct([...fixed, ...chosen, key]) > distinct([...fixed, ...chosen])) chosen.push(key);
  }
  return chosen.length === 0 && !unit ? others.slice(0, 1) : chosen;
}

/** The column that names the same series in other words, by which a job may call them too. */
function secondName(naming: Column, others: Column[]): Column | undefined {
  const grouping = (column: Column): string => levelsOf(column, 'appearance').codes.join();
  return (
    others.find((key) => namesSeries(key.name) && namesSeries(naming.name)) ??
    others.find(
      (key) => key.type === 'text' && !namesMeasure(key.name) && varies(key) && grouping(key) === grouping(naming),
    )
  );
}

/** A stray word is named by its row in the file, where the user will look for it. */
function withRowInFile(column: Column, periods: Across['periods']): Column {
  if (column.type !== 'number' || !column.stray) return column;
  const { word } = column.stray;
  return { ...column, stray: periods.find((one) => one.column.stray?.word === word)?.column.stray ?? column.stray };
}

/** One row for each period, or for each unit and period, and one column for each variable. */
export function transposeAcross(
  table: Table,
  { keys, periods, warnings }: Across,
  options: TransposeOptions = {},
): Table {
  const keyed = { ...table, columns: keys };
  const find = (name?: string): Column | undefined => {
    const column = name === undefined ? undefined : lookUpColumn(keyed, name);
    if (column || name === undefined) return column;
    throw new Refusal(`The data have no column "${name}". Beside their periods they have ${namesInWords(keys)}.`, {
      variable: name,
    });
  };
  const [unit, series] = [find(options.unit), find(options.series)];
  const naming = series ? [series] : seriesKeys(keys, unit, table.rows);
  const others = keys.filter((key) => key !== unit && key !== naming[0]);
  const describing = naming.length === 1 ? secondName(naming[0], others) : undefined;
  const measure = unit ? undefined : others.find((key) => key.type === 'text' && namesMeasure(key.name));

  // First long, with a row for each cell.
  const sources = Int32Array.from({ length: table.rows * periods.length }, (_, i) => Math.floor(i / periods.length));
  const periodOfCell = Array.from(sources, (_, i) => periods[i % periods.length].period);
  const time = periodColumn(options.time ?? 'period', periodOfCell);
  const values = Float64Array.from(sources, (row, i) => periods[i % periods.length].column.values[row]);
  const words = new Map(
    periods.flatMap(({ column }, j) =>
      [...(column.words ?? [])].map(([row, word]) => [row * periods.length + j, word]),
    ),
  );
  const written = Array.from(
    { length: table.rows },
    (_, row) => naming.flatMap((key) => labelAt(key, row) ?? []).join('_') || 'value',
  );
  const names = options.rename?.(written) ?? written;
  const cellOf = (key: Column | undefined, row: number) => (key && labelAt(key, sources[row])) ?? undefined;

  const long = {
    rowKeys: unit ? [takeCells(unit, sources), time] : [time],
    series: Array.from(sources, (row) => names[row]),
    values: { name: 'value', type: 'number', values, words } satisfies NumberColumn,
    describe: (row: number) => ({ description: cellOf(describing, row), unit: cellOf(measure, row) }),
    carried: unit
      ? keys
          .filter((key) => key !== unit && !naming.includes(key) && key !== describing)
          .map((key) => takeCells(key, sources))
      : [],
  };
  const transposed = spreadSeries(long);
  return {
    ...transposed,
    columns: transposed.columns.map((column) => withRowInFile(column, periods)),
    warnings: [...warnings, ...table.warnings],
  };
}

/** The table as it is, unless it has periods across and not the column of time that is asked for. */
export function transposeIfAcross(table: Table, options: TransposeOptions = {}): Table {
  const across = options.time !== undefined && lookUpColumn(table, options.time) ? undefined : findAcross(table);
  return across ? transposeAcross(table, across, options) : table;
}
