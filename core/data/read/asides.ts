import { cellsOfRow, type Grid } from './grid';
import { isNumbering, type Header } from './header';
import { isFigure, readsLikeNote, surveyRow, type SurveyedRow } from './survey';

// What stands among a table's rows without being data.

/** A longer table was written by a program, and is not worth a look at every row. */
const mostLaidOut = 10_000;

export const isTotal = (row: SurveyedRow): boolean =>
  /^(?:(?:grand )?total|sum|average|mean|summe|insgesamt|gesamt)\b/i.test(row.lead);

/** Comments, rules and repeats of the header, as where files were joined. */
export function interruptionTest(grid: Grid, header: Header): (row: number, lead: string) => boolean {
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

/**
 * How many of the last rows `before` a repeat of the header are a heading, as of another table. A title that is one
 * of those `above` the first header, or that says so, only continues the table on a new page.
 */
export function headingBefore(
  grid: Grid,
  repeat: number,
  before: Int32Array,
  above: readonly number[],
): { length: number; continues: boolean } {
  const { filled, lead } = surveyRow(grid, repeat);
  if (filled < 2 || !/\p{L}/u.test(lead) || lead.startsWith('#')) return { length: 0, continues: true };
  const last = Array.from(before.subarray(-5), (row) => surveyRow(grid, row));
  const heading = last.slice(last.findLastIndex((row) => row.filled > 1 || !row.kinds.includes('word')) + 1);
  const titles = above.slice(-20).map((row) => surveyRow(grid, row).lead);
  const continues =
    heading.every((row) => titles.includes(row.lead)) ||
    heading.some((row) => /\b(?:continued|cont'?d|page \d|suite|fortsetzung)\b/i.test(row.lead));
  return heading.length === before.length ? { length: 0, continues: true } : { length: heading.length, continues };
}

/** A printed table numbers its columns (1), (2), (3). */
function numbersColumns(row: SurveyedRow, { columns }: Header): boolean {
  const numbers = row.cells.filter((cell) => cell !== null).map(String);
  const cannotBeData = numbers.length > 2 && (columns.includes('time') || row.lead === '(1)');
  return cannotBeData && numbers.every((cell, i) => cell === `${i + 1}` || cell === `(${i + 1})`);
}

const status = /^\(?(?:[efpr]|(?:est|prel|prov|proj|prog|rev|act|forecast|budget|plan|outturn)[\p{L} .]*)\)?$/iu;

/** "Estimate" and "Projections" stand under the periods that they are about. */
function givesStatus(row: SurveyedRow, { columns }: Header): boolean {
  const margin = columns.findIndex((kind) => kind !== 'empty');
  const lacksLabel = columns[margin] === 'word' && row.kinds[margin] === 'empty';
  return lacksLabel && row.cells.every((cell) => cell === null || status.test(String(cell)));
}

/** Those two, FRED-MD's row of transformation codes, and the caption over Eurostat's row labels. */
export function isSecondHeader(row: SurveyedRow, header: Header): boolean {
  if (numbersColumns(row, header) || givesStatus(row, header)) return true;
  if (/^(?:transform:?|factors)$/i.test(row.lead)) return header.columns[0] === 'time';
  return row.filled === 1 && /\((?:Labels|Codes)\)$/.test(row.lead);
}

/** Subtotals, and headings such as "Quarterly", among rows that each have their period. */
export function undatedAsides(grid: Grid, rows: Int32Array, { columns }: Header): number[] {
  const time = columns.indexOf('time');
  if (time < 0 || time > 2 || rows.length > mostLaidOut || !columns.includes('number')) return [];
  return [...rows].filter((index) => {
    const cell = grid.cell(index, time);
    if (/\d/.test(String(cell))) return false;
    const row = surveyRow(grid, index);
    if (isTotal(row)) return true;
    return cell === null ? row.cells.some((other) => / total$/i.test(String(other))) : row.filled === 1;
  });
}

const mostGaps = 100;

/** After a gap, and perhaps a title, a row that names the columns anew. `start` is an index among `rows`. */
export function nextTable(
  grid: Grid,
  rows: Int32Array,
  header: Header,
): { start: number; headerRow: number } | undefined {
  const { columns } = header;
  if (rows.length > mostLaidOut || header.row === undefined) return undefined;
  const isAcross = isNumbering(surveyRow(grid, header.row));
  const afterGaps = [...rows.keys()].filter((i) => i > 0 && grid.line(rows[i]) > grid.line(rows[i - 1]) + 1);
  for (const start of afterGaps.slice(0, mostGaps)) {
    const [row, next] = Array.from(rows.subarray(start, start + 5), (one) => surveyRow(grid, one)).filter(
      ({ filled }) => filled > 1,
    );
    if (!next?.kinds.includes('number') || row.kinds.includes('number') || readsLikeNote(row)) continue;
    const words = new Set(row.cells.filter((_, i) => isFigure(columns[i]) && row.kinds[i] === 'word'));
    const isDated = columns.some((kind, i) => kind === 'time' && row.kinds[i] === 'time');
    if (isAcross ? isNumbering(row) && row.filled > 2 : words.size > 1 && !isDated)
      return { start, headerRow: grid.line(row.row) };
  }
  return undefined;
}
