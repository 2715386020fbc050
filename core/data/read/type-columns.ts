import type { Progress } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import { counted } from '../../common/words';
import { findAcross } from '../across';
import { namesInWords, strayWordMessage } from '../columns';
import type { ReadOptions } from '../reference';
import { namesTime, namesUnit } from '../roles';
import type { DateOrder } from '../dates';
import { isLetteredMark, isMissingMark, type DecimalMark } from '../spelling/numbers';
import type { Column, Table } from '../table';
import { decimalMarks } from './decimal-marks';
import type { RawColumn } from './grid';
import { holdsCodes, infinityWarning, readAsNumbers, withStrayWords, type ParsedNumbers } from './number-column';
import { periodsInNumbers } from './numbered-periods';
import { asLabels, lineOfLabel, scanColumns, spread, type Scan } from './scan';
import { seriesOfRows } from './series-rows';
import { datesInNumbers, readAsTime, type TimeOptions } from './time-column';

interface Typed {
  column: Column;
  warnings: string[];
  dateOrder?: DateOrder;
}

function textColumn(scan: Scan): Column {
  const labelled = asLabels(scan);
  return { name: scan.raw.name, type: 'text', values: spread(labelled, labelled.labels) };
}

/** Most of its cells are numbers, or they vary more than its words do. */
function isNumeric({ column, numbers, words, distinctWords }: ParsedNumbers): boolean {
  return numbers >= words || new Set(column.values.filter((value) => !Number.isNaN(value))).size > distinctWords;
}

function numberColumn(scan: Scan, { column, words }: ParsedNumbers): Typed {
  if (words === 0) return { column, warnings: infinityWarning(column, scan.raw) };
  const strayed = withStrayWords(column, scan);
  const more = words > 1 ? ` The column has ${counted(words, 'such cell')}.` : '';
  return { column: strayed, warnings: strayed.stray ? [strayWordMessage(column.name, strayed.stray) + more] : [] };
}

function typeColumn(
  scan: Scan,
  mark: DecimalMark,
  wanted: Column['type'] | undefined,
  time: TimeOptions,
  isFirst: boolean,
): Typed {
  const { raw } = scan;
  if (wanted === 'text') return { column: textColumn(scan), warnings: [] };
  const parsed = readAsNumbers(scan, mark);
  const { column, numbers, words } = parsed;
  if (wanted === 'number') {
    const warning = `In the column "${raw.name}", ${counted(words, 'cell')} that held no number ${words === 1 ? 'was' : 'were'} read as missing.`;
    return { column, warnings: words > 0 ? [warning] : [] };
  }

  const formula = scan.labels.findIndex((label) => /^=.*(?:[A-Z]\$?\d|[A-Z]\()/.test(label.slice(0, 200)));
  if (formula >= 0 && scan.labels.every((label) => label[0] === '=' || isMissingMark(label))) {
    const warning = `The column "${raw.name}" has formulas without a saved value, as in row ${lineOfLabel(scan, formula)}. Open the file in a spreadsheet program, and save it again.`;
    return { column: withStrayWords(column, scan), warnings: [warning] };
  }
  const coded = words === 0 && (isFirst || namesTime(raw.name)) ? periodsInNumbers(column) : undefined;
  if (coded) return coded;

  const allYears =
    words > 0 &&
    column.values.every((value) => Number.isNaN(value) || (value >= 1000 && value < 3000 && value % 1 === 0));
  const mayBeDates = words === 0 && namesTime(raw.name) && column.values.every((value) => !(value < 10_000));
  if (allYears || mayBeDates || time.forced) {
    const labelled = asLabels(scan);
    const dates = words === 0 ? datesInNumbers(labelled.labels, time.epoch) : undefined;
    const found =
      dates || allYears || time.forced
        ? readAsTime({ ...labelled, labels: dates ?? labelled.labels }, time)
        : undefined;
    if (found && dates)
      found.warnings.push(`The column "${raw.name}" was read as dates: ${labelled.labels[0]} is ${dates[0]}.`);
    if (found && (found.column.type === 'period' || numbers < words)) return found;
  }

  // A column of nothing but NA is Namibia's code if it names countries.
  const isName =
    numbers === 0 && ((scan.labels.join() === 'NA' && namesUnit(raw.name)) || scan.labels.some(isLetteredMark));
  if (raw.categorical || isName || holdsCodes(scan, column, isFirst)) return { column: textColumn(scan), warnings: [] };
  if (isNumeric(parsed)) return numberColumn(scan, parsed);
  const mixed = `The column "${raw.name}" was read as text, though it has ${counted(numbers, 'number')} among its words.`;
  return { column: textColumn(scan), warnings: numbers * 4 >= words ? [mixed] : [] };
}

function checkNames(columns: readonly RawColumn[], types: Map<string, unknown>, fileName: string): void {
  const seen = new Set<string>();
  for (const { name } of columns) {
    if (seen.has(name))
      throw new Refusal(`${fileName} has two columns named "${name}". Rename one of them.`, { variable: name });
    seen.add(name);
  }
  const unknown = [...types.keys()].find((name) => !seen.has(name));
  if (unknown !== undefined)
    throw new Refusal(`The option "types" names "${unknown}", which is not a column of ${fileName}.`, {
      field: 'types',
    });
}

export interface TypedTable {
  table: Table;
  decimal?: DecimalMark;
  dateOrder?: DateOrder;
}

interface Context {
  fileName: string;
  /** That of a text file. */
  separator?: string;
  epoch: number;
  options: ReadOptions;
  progress: Progress;
}

/** Decides what each column holds, by the same rules for every format. */
export function typeColumns(given: readonly RawColumn[], context: Context): TypedTable {
  const typed = typeEach(given, context, new Set());
  // Where periods run across, a period's column is one of figures even if most of its cells are words.
  const chosen = new Set(Object.keys(context.options.types ?? {}));
  const others = new Set(typed.table.columns.filter(({ type }) => type !== 'number').map(({ name }) => name));
  const wordy = (findAcross(typed.table)?.periods ?? [])
    .map(({ column }) => column.name)
    .filter((name) => others.has(name) && !chosen.has(name));
  if (wordy.length === 0) return typed;
  return typeEach(given, { ...context, progress: () => context.progress(1) }, new Set(wordy));
}

function typeEach(given: readonly RawColumn[], context: Context, figures: ReadonlySet<string>): TypedTable {
  const { fileName, separator, epoch, options, progress } = context;
  const raws = given.map((raw, i) => (raw.name ? raw : { ...raw, name: `column ${i + 1}` }));
  const types = new Map(Object.entries(options.types ?? {}));
  checkNames(raws, types, fileName);
  const wanted = raws.map((raw) => (options.allText ? 'text' : types.get(raw.name)));
  const open = raws.map((raw, i) =>
    options.decimal || wanted[i] === 'text' || raw.categorical ? { ...raw, length: 0 } : raw,
  );
  const { marks, ofFile, warnings } = decimalMarks(open, separator, figures);

  const markCodes = marks.map((mark, i) =>
    wanted[i] === 'text' ? undefined : (options.decimal ?? mark).charCodeAt(0),
  );
  const scans = scanColumns(raws, markCodes, progress);
  const typed = scans.map((scan, i) => {
    const mark = options.decimal ?? marks[i];
    if (figures.has(scan.raw.name)) return numberColumn(scan, readAsNumbers(scan, mark));
    let series: { ofRows?: Int32Array } | undefined;
    const seriesOf = () => (series ??= { ofRows: seriesOfRows(raws, scan.raw) }).ofRows;
    const time = { dateOrder: options.dateOrder, forced: wanted[i] === 'period', epoch, seriesOf };
    return typeColumn(scan, mark, wanted[i], time, i === 0);
  });
  const dashed = typed.flatMap(({ column }, i) =>
    column.type === 'number' && scans[i].labels.some((label) => /^[-−–—]$/.test(label)) ? column : [],
  );
  if (dashed.length > 0) {
    warnings.push(
      `A dash was read as missing in ${namesInWords(dashed, 4)}. Some offices write a dash for zero: if yours does, put 0 in those cells.`,
    );
  }
  const columns = typed.map(({ column }, i) => {
    const { description, unit } = raws[i];
    return { ...column, ...(description && { description }), ...(unit && { unit }) };
  });
  return {
    table: { rows: raws[0]?.length ?? 0, columns, warnings: [...warnings, ...typed.flatMap((one) => one.warnings)] },
    decimal: options.decimal ?? ofFile,
    dateOrder: typed.find((one) => one.dateOrder)?.dateOrder,
  };
}
