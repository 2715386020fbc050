import { Refusal } from '../../../common/refusal';
import { formatPeriod, periodsPerYear } from '../../period';
import { dateFromDays, dateFromUnknownZone, epochs, frequencies } from '../../dates';
import { readPeriod } from '../../period-spellings';
import { rawColumn, type Cell, type RawColumn } from '../../read/grid';
import { choiceWarning, choose, type DataReader } from '../../read/reader';
import { checkShape, damaged } from '../../limits';
import { isRFile, readRObjects, type RObject } from './objects';

const attribute = (object: RObject, name: string): RObject => object.attributes?.get(name) ?? {};

const inherits = (object: RObject, name: string): boolean =>
  attribute(object, 'class').strings?.includes(name) ?? false;

function inZone(zone: string): (seconds: number) => Cell {
  if (/^(?:UTC|GMT)$/.test(zone)) return (seconds) => dateFromDays(seconds / 86_400);
  try {
    // Swedish dates are ISO's.
    const format = new Intl.DateTimeFormat('sv-SE', { timeZone: zone, dateStyle: 'short', timeStyle: 'medium' });
    return (seconds) => (Math.abs(seconds) < 1e11 ? format.format(seconds * 1000) : null);
  } catch {
    return dateFromUnknownZone;
  }
}

/** A time in years, as `ts` and `zoo` keep it. */
function periodAtTime(time: number, perYear: number): Cell {
  const frequency = frequencies.find((one) => periodsPerYear[one] === perYear);
  if (!frequency || frequency === 'annual' || Number.isNaN(time)) return time;
  return formatPeriod(frequency, Math.round(time * perYear));
}

function fromInteger64(numbers: Float64Array): Cell[] {
  return Array.from(new BigInt64Array(numbers.buffer), (value) => (value === -(2n ** 63n) ? null : Number(value)));
}

/** Converts each distinct number once. */
function mapped(numbers: Float64Array, convert: (value: number) => Cell): Cell[] {
  const known = new Map<number, Cell>();
  return Array.from(numbers, (value) => {
    if (!known.has(value)) known.set(value, Number.isNaN(value) ? null : convert(value));
    return known.get(value) ?? null;
  });
}

function cellsOf(vector: RObject): ArrayLike<Cell> | undefined {
  const { numbers, strings } = vector;
  if (!numbers) return strings;
  if (vector.logical) return mapped(numbers, (value) => (value ? 'TRUE' : 'FALSE'));
  const levels = attribute(vector, 'levels').strings;
  if (levels) return mapped(numbers, (index) => levels[index - 1] ?? null);
  if (inherits(vector, 'Date')) return mapped(numbers, (days) => dateFromDays(Math.floor(days)));
  if (inherits(vector, 'POSIXct')) return mapped(numbers, inZone(attribute(vector, 'tzone').strings?.[0] || 'unknown'));
  if (inherits(vector, 'yearqtr')) return mapped(numbers, (time) => periodAtTime(time, 4));
  if (inherits(vector, 'yearmon')) return mapped(numbers, (time) => periodAtTime(time, 12));
  // These two are tsibble's, and count days.
  if (inherits(vector, 'yearquarter') || inherits(vector, 'yearmonth')) return mapped(numbers, dateFromDays);
  return inherits(vector, 'integer64') ? fromInteger64(numbers) : numbers;
}

/** A vector as one column, or a matrix as several. */
function columnsOfVector(name: string, vector: RObject, fileName: string): RawColumn[] {
  const cells = cellsOf(vector);
  if (!cells) return [];
  const [rows, count = 1, depth] = attribute(vector, 'dim').numbers ?? [cells.length];
  if (depth !== undefined) return [];
  if (rows * count !== cells.length) throw damaged(fileName, 'R file');
  checkShape(rows, count, fileName);
  const names = attribute(vector, 'dimnames').items?.[1]?.strings;
  const about = {
    description: attribute(vector, 'label').strings?.[0] ?? undefined,
    categorical: inherits(vector, 'factor'),
  };
  if (count === 1) return [rawColumn(name || names?.[0] || 'value', cells, about)];
  return Array.from({ length: count }, (_, j) => {
    const own = Array.from({ length: rows }, (_, i) => cells[j * rows + i]);
    return rawColumn([name, names?.[j] ?? (name && j + 1)].filter(Boolean).join('.'), own);
  });
}

/** Row names say something only when they are not row numbers. Periods go first, where time is expected. */
function withRowNames(columns: RawColumn[], names: RObject | undefined): RawColumn[] {
  const labels = names?.strings;
  if (!labels?.length || columns.some((column) => column.name === 'row')) return columns;
  if (labels.every((label) => readPeriod(label ?? '') || /^\d{4}-\d\d-\d\d$/.test(label ?? '')))
    return [rawColumn('row', labels), ...columns];
  return labels.every((label) => /^[\d.]*$/.test(label ?? '')) ? columns : [...columns, rawColumn('row', labels)];
}

function timeOfSeries(series: RObject, rows: number): ArrayLike<Cell> | undefined {
  const [start, , perYear] = attribute(series, 'tsp').numbers ?? [];
  if (perYear) return Array.from({ length: rows }, (_, i) => periodAtTime(start + i / perYear, perYear));
  const index = attribute(series, 'index');
  if (!inherits(series, 'xts') || !index.numbers) return cellsOf(index);
  return mapped(index.numbers, inZone(attribute(index, 'tzone').strings?.[0] || 'unknown'));
}

function columnsOfObject(name: string, object: RObject, fileName: string, warnings: string[]): RawColumn[] {
  if (!object.items) {
    const isMatrix = attribute(object, 'dim').numbers !== undefined;
    const columns = columnsOfVector(isMatrix ? '' : name.replace(/.*\$/, ''), object, fileName);
    const time = timeOfSeries(object, columns[0]?.length ?? 0);
    return time
      ? [rawColumn('time', time), ...columns]
      : withRowNames(columns, attribute(object, 'dimnames').items?.[0]);
  }
  const names = attribute(object, 'names').strings ?? [];
  const descriptions = attribute(object, 'var.labels').strings;
  checkShape(1, object.items.length, fileName);
  const columns = object.items.flatMap((vector, j) => {
    const found = columnsOfVector(names[j] || `column ${j + 1}`, vector, fileName);
    if (found.length === 0) warnings.push(`Skipped the column "${names[j]}", which holds neither numbers nor text.`);
    return found.map((column) => ({ ...column, description: column.description ?? descriptions?.[j] ?? undefined }));
  });
  return withRowNames(columns, attribute(object, 'row.names'));
}

/** The data frames of an R file, then its time series and matrices. A list's members are named as `list$member`. */
function tablesIn(bytes: Uint8Array, fileName: string): { name: string; object: RObject }[] {
  const isFrame = (object: RObject): boolean => inherits(object, 'data.frame') && object.items !== undefined;
  const isSeries = (object: RObject): boolean =>
    !object.items && ['tsp', 'index', 'dim'].some((name) => object.attributes?.has(name));
  const objects = [...readRObjects(bytes, fileName)];
  // A list with a class is a fitted model or the like, whose parts are not the user's data.
  const members = objects.flatMap(([name, list]) => {
    const names = attribute(list, 'names').strings;
    const items = isFrame(list) || (list.attributes?.has('class') && objects.length > 1) ? [] : (list.items ?? []);
    return items.map((item, i): [string, RObject] => [[name, names?.[i] || i + 1].filter(Boolean).join('$'), item]);
  });
  const tables = [objects, members].flatMap((some) =>
    [isFrame, isSeries].flatMap((test) => some.filter(([, object]) => test(object))),
  );
  if (tables.length === 0) throw new Refusal(`${fileName} holds no data frame, time series or matrix.`);
  return tables.map(([name, object]) => ({ name, object }));
}

export const rReader: DataReader = {
  label: 'R',
  endings: ['rds', 'rda', 'rdata'],
  recognises: isRFile,
  open(bytes, fileName, { sheet }) {
    const tables = tablesIn(bytes, fileName);
    const sheets = tables.map((table) => table.name).filter(Boolean);
    const { name, object } =
      sheet === undefined || sheets.length === 0 ? tables[0] : choose(tables, sheet, 'table', fileName);
    const warnings = sheet === undefined ? choiceWarning(name, sheets, 'object') : [];
    const content = columnsOfObject(name, object, fileName, warnings);
    if (content.some((column) => column.length !== content[0].length)) throw damaged(fileName, 'R file');
    return { content, epoch: epochs.R, sheets, sheet: name || undefined, warnings };
  },
};
