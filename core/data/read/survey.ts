import { readDate } from '../dates';
import { isMissingMark, markProvedBy } from '../spelling/numbers';
import { readPeriod } from '../period-spellings';
import { cellsOfRow, type Cell, type Grid } from './grid';

export type CellKind = 'empty' | 'missing' | 'number' | 'time' | 'word';

export function kindOf(cell: Cell): CellKind {
  if (cell === null) return 'empty';
  const text = String(cell);
  if (/^\d{4}$/.test(text)) return Number(text) >= 1700 && Number(text) <= 2200 ? 'time' : 'number';
  if (typeof cell === 'number' || (/\d/.test(text) && markProvedBy(text)) || /^(?:true|false)$/i.test(text))
    return 'number';
  if (isMissingMark(text)) return 'missing';
  return readPeriod(text) || readDate(text, 'dmy') || readDate(text, 'mdy') ? 'time' : 'word';
}

/** A look at one row: enough of its cells to tell a header, a note and a row of data apart. */
export interface SurveyedRow {
  row: number;
  cells: Cell[];
  kinds: CellKind[];
  filled: number;
  /** Its first filled cell. */
  lead: string;
}

export function surveyRow(grid: Grid, row: number): SurveyedRow {
  const cells = cellsOfRow(grid, row, 300);
  const filled = cells.filter((cell) => cell !== null);
  return { row, cells, kinds: cells.map(kindOf), filled: filled.length, lead: String(filled[0] ?? '') };
}

/** What most cells of each column are, over the given rows. */
export function columnKinds(rows: readonly SurveyedRow[]): CellKind[] {
  const width = Math.max(0, ...rows.map((row) => row.kinds.length));
  return Array.from({ length: width }, (_, column) => {
    const count = (kind: CellKind): number => rows.filter((row) => row.kinds[column] === kind).length;
    const [numbers, times, words] = [count('number'), count('time'), count('word')];
    if (numbers + times + words === 0) return 'empty';
    return words > numbers + times ? 'word' : times > numbers ? 'time' : 'number';
  });
}

export const isFigure = (kind: CellKind | undefined): boolean => kind === 'number' || kind === 'time';

/** The kinds of a row's cells in the columns that hold figures. */
export const overFigures = (row: SurveyedRow, columns: readonly CellKind[]): CellKind[] =>
  columns.flatMap((kind, column) => (isFigure(kind) ? (row.kinds[column] ?? 'empty') : []));

const noteWords =
  'sources?|notes?|footnotes?|quellen?|anmerkung|fuente|notas?|fonte|bron|title|data from|data source|dataset|last updated?|updated|exported|generated|created|extracted|downloaded|copyright|special value|available flags';

const notePattern = new RegExp(`^(?:(?:${noteWords})\\b|[*©†#]|\\(?\\d\\) ?\\p{L}|\`\`\`|[^:]{2,40}:(?: |$))`, 'iu');

/** It opens as titles, sources and footnotes do. */
export const readsLikeNote = (row: SurveyedRow): boolean => notePattern.test(row.lead) && !isMissingMark(row.lead);

const labelledNote = new RegExp(`^(?:${noteWords})\\s?: ?\\S`, 'i');

/** As "Source: IMF" is. Its commas may have split it into cells that look like figures. */
export const isLabelledNote = (row: SurveyedRow): boolean => labelledNote.test(row.lead);

const unitPattern =
  /^[([].*[)\]]$|[%€$£¥]|= ?100\b|\b(?:eur|usd|gbp|euros?|dollars?|per ?cent|index|mio|mrd|mn|bn|millions?|billions?|thousands?|persons|tonnes|kg|km|kt|units?)\b/i;

/** A second header row, which gives each column's unit. The ONS's "PreUnit" is only the £ of "£ million". */
export function isUnitsRow(row: SurveyedRow, columns: readonly CellKind[]): boolean {
  const units = row.cells.filter((cell, column) => cell !== null && columns[column] === 'number');
  const likeUnits = units.filter(
    (cell) =>
      kindOf(cell) === 'word' && unitPattern.test(String(cell)) && !/^\D{0,12}\d[\d.,]*\D{0,5}$/.test(String(cell)),
  );
  return row.lead !== 'PreUnit' && !overFigures(row, columns).some(isFigure) && likeUnits.length * 2 > units.length;
}
