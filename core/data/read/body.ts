import { Refusal } from '../../common/refusal';
import { counted, listInWords } from '../../common/words';
import { headingBefore, interruptionTest, isSecondHeader, isTotal, nextTable, undatedAsides } from './asides';
import { unitsRowOf } from './facts';
import { cellsOfRow, excerpt, firstFilled, type Grid } from './grid';
import type { Header } from './header';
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

/** A word where a row's period or number belongs. */
function opensWithWordAmongFigures(row: SurveyedRow, header: Header): boolean {
  const column = row.kinds.findIndex((kind) => kind !== 'empty');
  const first = header.columns.findIndex((kind) => kind !== 'empty');
  const several = header.columns.filter((kind) => kind !== 'empty').length > 1;
  return several && column <= first && row.kinds[column] === 'word' && isFigure(header.columns[first]);
}

/** The index among `rows` at which sources and footnotes start. A last row that merely lacks its figures is kept. */
function footerStart(grid: Grid, rows: Int32Array, header: Header): number {
  const hasFigures = header.columns.some(isFigure);
  const used = header.columns.filter((kind) => kind !== 'empty').length;
  let start = rows.length;
  for (let index = rows.length - 1; index > 0 && index > rows.length - 500; index--) {
    const row = surveyRow(grid, rows[index]);
    const before = surveyRow(grid, rows[index - 1]);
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
    const isRemark =
      isFigure(header.columns[0]) && row.kinds[0] === 'empty' && overFigures(row, header.columns).includes('word');
    if (
      total ||
      isNote ||
      isRemark ||
      misplaced ||
      (row.filled === 1 && sentence) ||
      (lone && (apart || lacksPeriod || short))
    )
      start = index;
  }
  return start;
}

/** How many of the first rows still belong to the header, and which of them gives units. */
function underHeader(grid: Grid, rows: Int32Array, header: Header): { length: number; unitsRow?: number } {
  let first = 0;
  let unitsRow = unitsRowOf(header.facts);
  for (; first < Math.min(rows.length - 1, 100); first++) {
    const row = surveyRow(grid, rows[first]);
    const figures = overFigures(row, header.columns);
    const undated =
      header.columns.length > 1 &&
      header.columns.some((kind, i) => kind === 'time' && row.kinds[i] !== 'time') &&
      (figures.includes('word') || !row.kinds.includes('word'));
    const isNote = opensWithWordAmongFigures(row, header) && (readsLikeNote(row) || row.lead.includes(' '));
    if (unitsRow === undefined && (first === 0 || undated) && isUnitsRow(row, header.columns)) unitsRow = row.row;
    else if (
      row.row >= (header.facts?.end ?? 0) &&
      !isSecondHeader(row, header) &&
      !(figures.some(isFigure) ? isNote && !row.kinds.includes('number') : undated || isNote)
    )
      break;
  }
  return { length: first, unitsRow };
}

/** The rows of data: all after the header, less empty rows, a row of units, interruptions and notes. */
export function findBody(grid: Grid, header: Header, topOfHeader: number, fileName: string): Body {
  const interrupts = interruptionTest(grid, header);
  const [above, within]: number[][] = [[], []];
  const kept = new Int32Array(grid.rows);
  let count = 0;
  let another: ReturnType<typeof nextTable>;
  for (let row = 0; row < grid.rows; row++) {
    const isPlain = !Number.isNaN(grid.plainNumber(row, 0, 46));
    const lead = isPlain ? '' : firstFilled(grid, row);
    if (lead === null || (row >= topOfHeader && row < header.bodyStart && header.row !== undefined)) continue;
    if (row < header.bodyStart) above.push(row);
    else if (isPlain || !interrupts(row, String(lead))) kept[count++] = row;
    else {
      const heading = headingBefore(grid, row, kept.subarray(0, count), above);
      count -= heading.length;
      if (heading.continues) within.push(...kept.subarray(count, count + heading.length), row);
      else another = { start: count, headerRow: grid.line(row) };
      if (another) break;
    }
  }

  const { length: first, unitsRow } = underHeader(grid, kept.subarray(0, count), header);
  const under = [...kept.subarray(0, first)];
  const next = nextTable(grid, kept.subarray(first, count), header);
  const rest = kept.subarray(first, next ? first + next.start : count);
  another = next ?? another;
  const body = rest.subarray(0, footerStart(grid, rest, header));
  const asides = new Set(undatedAsides(grid, body, header));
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
      ? [`Another table starts in row ${another.headerRow}, and was skipped. To read it, set the option "headerRow".`]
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
