import { Refusal } from '../../common/refusal';
import { counted, listInWords } from '../../common/words';
import { cellsOfRow, excerpt, firstFilled, type Grid } from './grid';
import { isNumbering, type Header } from './header';
import {
  isFigure,
  isLabelledNote,
  isUnitsRow,
  overFigures,
  readsLikeNote,
  surveyRow,
  type SurveyedRow,
} from './survey';

export interface Body {
  /** The grid's rows that hold data. */
  rows: Int32Array;
  /** The row under the header that gives units, if there is one. */
  unitsRow?: number;
  /** The other rows that were skipped right above the header and under it. */
  besideHeader: number[];
  warnings: string[];
}

export function rowsInWords(grid: Grid, rows: readonly number[]): string {
  const lines = rows.map((row) => String(grid.line(row)));
  return `${rows.length === 1 ? 'row' : 'rows'} ${listInWords(lines, 5)}`;
}

function skipped(grid: Grid, rows: readonly number[], where: string): string[] {
  if (rows.length === 0) return [];
  const text = cellsOfRow(grid, rows[0], 20).filter((cell) => cell !== null);
  return [`Skipped ${rowsInWords(grid, rows)} ${where} ("${excerpt(text.join(' '))}").`];
}

/** Comments, rules and repeats of the header, as where files were joined. */
function interruptionTest(grid: Grid, header: Header): (row: number, lead: string) => boolean {
  const names = header.row === undefined ? [] : cellsOfRow(grid, header.row);
  const firstName = String(names.find((name) => name !== null));
  return (row, lead) => {
    if (lead === firstName) return names.every((name, column) => grid.cell(row, column) === name);
    if (lead[0] === '#' && /^#(?: |#|$)/.test(lead))
      return grid.width(row) !== names.length || surveyRow(grid, row).filled === 1;
    if (!/^:?[-=_]{3}/.test(lead)) return false;
    return cellsOfRow(grid, row).every((cell) => cell === null || /^:?[-=_]{3,}:?$/.test(String(cell)));
  };
}

/** A word where a row's period or number belongs. */
function opensWithWordAmongFigures(row: SurveyedRow, header: Header): boolean {
  const column = row.kinds.findIndex((kind) => kind !== 'empty');
  const first = header.columns.findIndex((kind) => kind !== 'empty');
  const several = header.columns.filter((kind) => kind !== 'empty').length > 1;
  return several && column <= first && row.kinds[column] === 'word' && isFigure(header.columns[first]);
}

const isTotal = (row: SurveyedRow): boolean =>
  /^(?:(?:grand )?total|sum|average|mean|summe|insgesamt|gesamt)\b/i.test(row.lead);

const status = /^\(?(?:[efpr]|(?:est|prel|prov|proj|prog|rev|act|forecast|budget|plan|outturn)[\p{L} .]*)\)?$/iu;

/** FRED-MD's row of transformation codes, and the caption over Eurostat's row labels. */
function isSecondHeader(row: SurveyedRow, header: Header): boolean {
  // A printed table numbers its columns (1), (2), (3).
  const numbers = row.cells.filter((cell) => cell !== null).map(String);
  const mayBeNumbers = numbers.length > 2 && (header.columns.includes('time') || row.lead === '(1)');
  if (mayBeNumbers && numbers.every((cell, i) => cell === `${i + 1}` || cell === `(${i + 1})`)) return true;
  // "Estimate" and "Projections" stand under the periods that they are about.
  const margin = header.columns.findIndex((kind) => kind !== 'empty');
  if (
    header.columns[margin] === 'word' &&
    row.kinds[margin] === 'empty' &&
    row.cells.every((cell) => cell === null || status.test(String(cell)))
  )
    return true;
  if (/^(?:transform:?|factors)$/i.test(row.lead)) return header.columns[0] === 'time';
  return row.filled === 1 && /\((?:Labels|Codes)\)$/.test(row.lead);
}

/** A longer table was written by a program, and is not worth a look at every row. */
const mostLaidOut = 10_000;

/** A subtotal, or a heading such as "Quarterly", among rows that each have their period. */
function isUndatedAside(row: SurveyedRow, { columns }: Header): boolean {
  const time = columns.indexOf('time');
  if (time < 0 || isFigure(row.kinds[time]) || columns.lastIndexOf('time') !== time) return false;
  const isSubtotal = isTotal(row) || row.cells.some((cell) => / total$/i.test(String(cell)));
  if (row.kinds[time] === 'word')
    return !/\d/.test(String(row.cells[time])) && (row.filled === 1 || isTotal(row)) && columns.includes('number');
  return isSubtotal && time < 3;
}

/** After a gap, and perhaps a title, a row that names the columns anew. */
function nextTable(grid: Grid, rows: Int32Array, header: Header): { start: number; header: number } | undefined {
  const wanted = header.columns.filter(isFigure).length;
  const isAcross = header.row !== undefined && isNumbering(surveyRow(grid, header.row));
  for (let start = 1; wanted > 1 && start < rows.length - 1; start++) {
    if (grid.line(rows[start]) === grid.line(rows[start - 1]) + 1) continue;
    const [row, next] = [...rows.subarray(start, start + 5)]
      .map((one) => surveyRow(grid, one))
      .filter(({ filled }) => filled > 1);
    if (!next?.kinds.includes('number') || row.kinds.includes('number') || readsLikeNote(row)) continue;
    const words = new Set(row.cells.filter((_, i) => isFigure(header.columns[i]) && row.kinds[i] === 'word'));
    const isDated = header.columns.some((kind, i) => kind === 'time' && row.kinds[i] === 'time');
    if (isAcross ? isNumbering(row) && row.filled > 2 : words.size > 1 && !isDated) return { start, header: row.row };
  }
  return undefined;
}

/** The place among `rows` at which sources and footnotes start. A last row that merely lacks its figures is kept. */
function footerStart(grid: Grid, rows: Int32Array, header: Header): number {
  const hasFigures = header.columns.some(isFigure);
  const used = header.columns.filter((kind) => kind !== 'empty').length;
  let start = rows.length;
  for (let place = rows.length - 1; place > 0 && place > rows.length - 500; place--) {
    const row = surveyRow(grid, rows[place]);
    const before = surveyRow(grid, rows[place - 1]);
    const misplaced = opensWithWordAmongFigures(row, header);
    const note = readsLikeNote(row);
    const figures = overFigures(row, header.columns).filter(isFigure).length;
    const datedNote = isLabelledNote(row) || (note && row.filled === 2 && (misplaced || !row.kinds.includes('number')));
    const holdsData = hasFigures ? figures > 0 && !datedNote : row.filled > 1 && !(note && row.filled < used);
    const undated = header.columns.some(
      (kind, i) => kind === 'time' && row.kinds[i] !== 'time' && before.kinds[i] === 'time',
    );
    const total = isTotal(row) && (misplaced || undated);
    if (holdsData && !total) break;

    const apart = grid.line(row.row) > grid.line(before.row) + 1;
    const lone = row.filled === 1 && used > 1;
    const sentence = row.lead.split(' ', 7).length > (used > 1 ? 5 : 2) && row.lead.length > 2 * before.lead.length;
    const lacksPeriod = header.columns.includes('time') && before.kinds.includes('time');
    const short = grid.delimited && grid.width(row.row) === 1 && grid.width(before.row) > 1;
    const isNote = note && (row.filled <= 2 || misplaced || datedNote) && !/^#[A-Z]/.test(row.lead);
    if (total || isNote || misplaced || (row.filled === 1 && sentence) || (lone && (apart || lacksPeriod || short)))
      start = place;
  }
  return start;
}

/** The rows of data: all after the header, less empty rows, a row of units, interruptions and notes. */
export function findBody(grid: Grid, header: Header, topOfHeader: number, fileName: string): Body {
  const interrupts = interruptionTest(grid, header);
  const [above, within]: number[][] = [[], []];
  const kept = new Int32Array(grid.rows);
  let count = 0;
  for (let row = 0; row < grid.rows; row++) {
    const isPlain = !Number.isNaN(grid.plainNumber(row, 0, 46));
    const lead = isPlain ? '' : firstFilled(grid, row);
    if (lead === null || (row >= topOfHeader && row < header.bodyStart && header.row !== undefined)) continue;
    if (row < header.bodyStart) above.push(row);
    else if (!isPlain && interrupts(row, String(lead))) within.push(row);
    else kept[count++] = row;
  }

  let first = 0;
  let unitsRow: number | undefined;
  for (; first < Math.min(count - 1, 100); first++) {
    const row = surveyRow(grid, kept[first]);
    const figures = overFigures(row, header.columns);
    const undated =
      header.columns.length > 1 &&
      header.columns.some((kind, i) => kind === 'time' && row.kinds[i] !== 'time') &&
      (figures.includes('word') || !row.kinds.includes('word'));
    const isNote = opensWithWordAmongFigures(row, header) && (readsLikeNote(row) || row.lead.includes(' '));
    if (unitsRow === undefined && (first === 0 || undated) && isUnitsRow(row, header.columns)) unitsRow = row.row;
    else if (
      !isSecondHeader(row, header) &&
      !(figures.some(isFigure) ? isNote && !row.kinds.includes('number') : undated || isNote)
    )
      break;
  }
  const under = [...kept.subarray(0, first)];
  const all = kept.subarray(first, count);
  const isLaidOut = all.length <= mostLaidOut;
  const another = isLaidOut ? nextTable(grid, all, header) : undefined;
  const rest = all.subarray(0, another?.start);
  const body = rest.subarray(0, footerStart(grid, rest, header));
  const asides = new Set(isLaidOut ? body.filter((row) => isUndatedAside(surveyRow(grid, row), header)) : []);
  const rows = asides.size === 0 ? body : body.filter((row) => !asides.has(row));
  if (rows.length === 0) throw new Refusal(`${fileName} holds no rows of data.`);

  const [top, bottom] = [header.row ?? rows[0], rows[rows.length - 1]];
  const interrupting = [...within, ...asides].sort((a, b) => a - b);
  const interruptions = interrupting.filter((row) => row < bottom).length;
  const empty =
    grid.line(bottom) - grid.line(top) - (header.row === undefined ? -1 : 0) - rows.length - first - interruptions;
  const leading = above.length === 0 ? grid.line(header.row === undefined ? top : topOfHeader) - 1 : 0;
  const others = under.filter((row) => row !== unitsRow);
  const warnings = [
    ...(another
      ? [
          `Another table starts in row ${grid.line(another.header)}, and was skipped. To read it, set the option "headerRow".`,
        ]
      : []),
    ...skipped(grid, above, 'above the header'),
    ...skipped(
      grid,
      under.filter((row) => row === unitsRow),
      'under the header, as giving units',
    ),
    ...skipped(grid, others, 'under the header'),
    ...skipped(grid, interrupting, 'within the table'),
    ...(empty + leading > 0 ? [`Skipped ${counted(empty + leading, 'empty row')}.`] : []),
    ...skipped(grid, [...rest.subarray(body.length)], 'under the table'),
  ];
  return { rows, unitsRow, besideHeader: [...above.filter((row) => row === topOfHeader - 1), ...others], warnings };
}
