import { Refusal } from '../../common/refusal';
import { namedPart } from '../office-periods';
import { namesTime } from '../roles';
import { findFacts, namingRow, type Facts } from './facts';
import { firstFilled, type Grid } from './grid';
import { columnKinds, isFigure, isUnitsRow, overFigures, readsLikeNote, surveyRow } from './survey';
import type { CellKind, SurveyedRow } from './survey';

export interface Header {
  /** The header's row in the grid; none if the data start at once. */
  row?: number;
  /** The row above it holds captions, each over several of its names. */
  hasTwoTiers?: boolean;
  /** The first row that may hold data. */
  bodyStart: number;
  /** What each column mostly holds. */
  columns: CellKind[];
  facts?: Facts;
}

function surveyFrom(grid: Grid, start: number, count: number): SurveyedRow[] {
  const rows: SurveyedRow[] = [];
  for (let row = start; row < grid.rows && rows.length < count; row++) {
    if (firstFilled(grid, row) !== null) rows.push(surveyRow(grid, row));
  }
  return rows;
}

/** What the columns hold under a row, leaving out lone notes where there is more to go by. */
function kindsUnder(rows: readonly SurveyedRow[], row: number): CellKind[] {
  const under = rows.filter((other) => other.row > row).slice(0, 60);
  const full = under.filter((other) => other.filled > 1 && !readsLikeNote(other));
  return columnKinds(full.length > 0 ? full : under);
}

/** Years at even steps, or the 0, 1, 2 that pandas writes for names. */
export function isNumbering(row: SurveyedRow | undefined): boolean {
  if (!row) return false;
  const numbers = row.cells.filter((_, column) => isFigure(row.kinds[column])).map(Number);
  const step = numbers[1] - numbers[0];
  const even = Number.isInteger(step) && step !== 0 && numbers.every((value, i) => value === numbers[0] + i * step);
  return even && (row.kinds.includes('number') ? row.cells[0] === null && step === 1 : Math.abs(step) <= 10);
}

/** How many columns of figures the row gives a name: a word, or a period over what are not periods. */
function namesGiven(row: SurveyedRow, columns: readonly CellKind[]): number {
  return columns.filter(
    (kind, i) => isFigure(kind) && (row.kinds[i] === 'word' || (row.kinds[i] === 'time' && kind === 'number')),
  ).length;
}

/** The column of row labels may go unnamed. */
function namesMostFigures(row: SurveyedRow, columns: readonly CellKind[]): boolean {
  const margin = columns.findIndex((kind) => kind !== 'empty');
  const wanted = columns.filter((kind, i) => isFigure(kind) && (i > margin || row.cells[i] !== null));
  return !row.kinds.includes('number') && namesGiven(row, columns) * 2 > wanted.length;
}

/** Such a row is a header only if the years are in sequence: an amount may look like a year. */
const onlyYearsOverFigures = (row: SurveyedRow, columns: readonly CellKind[]): boolean =>
  row.cells.every((cell, i) => !isFigure(columns[i]) || cell === null || /^\d{4}$/.test(String(cell)));

/** Whether a row that could name the columns of figures does so better than one right above it. */
function namesBetter(row: SurveyedRow, above: SurveyedRow, columns: readonly CellKind[]): boolean {
  if (row.filled <= above.filled + 1 && isUnitsRow(row, columns)) return false;
  const time = row.kinds.includes('time') ? -1 : columns.indexOf('time');
  const namesPeriods = time >= 0 && namesTime(String(row.cells[time])) && !namesTime(String(above.cells[time]));
  const repeats = ({ cells, filled }: SurveyedRow): boolean =>
    new Set(cells.filter((cell) => cell !== null)).size < filled;
  // Periods often go unnamed, so a word over them does not make a row the fuller.
  const isFuller = row.filled > above.filled + (time >= 0 && above.cells[time] === null ? 1 : 0);
  const isTitle = columns.length === 1 && above.lead.includes(' ');
  return (
    isFuller ||
    !namesMostFigures(above, columns) ||
    namesPeriods ||
    isTitle ||
    (repeats(above) && !repeats(row) && row.filled > 1)
  );
}

/** The first row about as wide as the table, unless one between it and the data names the columns better. */
function likeliestHeader(grid: Grid, rows: readonly SurveyedRow[]): SurveyedRow {
  const margin = Math.min(...rows.map((row) => row.cells.findIndex((cell) => cell !== null)));
  const reach = ({ filled, cells }: SurveyedRow): number =>
    filled + (cells[margin] === null && cells[margin + 1] ? 1 : 0);
  const [widest, second = widest] = rows.map((row) => row.filled).sort((a, b) => b - a);
  const isWide = (row: SurveyedRow): boolean => reach(row) > (widest === rows[0].filled ? widest : second) / 2;
  const [first = rows[0], ...later] = rows.filter(isWide);
  let header = first;

  for (const row of later.slice(0, 100)) {
    const columns = kindsUnder(rows, row.row);
    const apart = grid.line(row.row) - grid.line(header.row) > rows.indexOf(row) - rows.indexOf(header);
    const aside = apart || readsLikeNote(header);
    const mayName = isNumbering(row) || row.filled > header.filled + 1 || !onlyYearsOverFigures(row, columns);
    if (!columns.some(isFigure)) {
      // In a table of nothing but text, only its width and place mark a header.
      const allWords = row.kinds.every((kind) => kind === 'word' || kind === 'empty');
      const lone = widest === 1 && aside && columns.length > 0;
      if (allWords && (lone || reach(row) > reach(header) + (aside ? 0 : 1))) header = row;
      else if (!readsLikeNote(row)) break;
    } else if (mayName && namesMostFigures(row, columns)) {
      const isRepeat =
        row.lead === header.lead && !row.cells.some((cell, i) => header.kinds[i] === 'time' && namedPart(String(cell)));
      if (!isRepeat && (aside || row.lead === header.lead || namesBetter(row, header, columns))) header = row;
    } else if (!readsLikeNote(row) && row.filled >= header.filled - 1 && overFigures(row, columns).some(isFigure))
      break;
  }
  return header;
}

/** The next row names the columns of figures under a caption that spans them, as "Goods" and "Services" under "Exports". */
function isLowerTier(row: SurveyedRow, header: SurveyedRow, columns: readonly CellKind[]): boolean {
  const isName = (column: number): boolean => columns[column] === 'number' && row.kinds[column] === 'word';
  const spans = columns.some(
    (_, i) => isName(i) && isName(i + 1) && header.cells[i] !== null && (header.cells[i + 1] ?? null) === null,
  );
  const labelled = row.cells.some(
    (cell, i) => cell !== null && columns[i] !== 'number' && header.cells[i] !== null && cell !== header.cells[i],
  );
  return spans && !labelled && !overFigures(row, columns).some(isFigure) && !isUnitsRow(row, columns);
}

/** `headerRow` is the user's word on it: a row of the file from 1, or 0 for none. */
export function findHeader(grid: Grid, fileName: string, headerRow?: number): Header {
  let start = 0;
  while (headerRow && start < grid.rows && grid.line(start) < headerRow) start++;
  const rows = surveyFrom(grid, start, 200);
  if (headerRow && (rows.length === 0 || grid.line(rows[0].row) !== headerRow)) {
    throw new Refusal(`Row ${headerRow} of ${fileName} is empty, so it cannot be the header.`, { field: 'headerRow' });
  }
  if (rows.length === 0) throw new Refusal(`${fileName} is empty.`);

  const facts = headerRow === 0 ? undefined : findFacts(rows);
  const likeliest = headerRow ? rows[0] : likeliestHeader(grid, rows);
  const header = facts && !headerRow ? namingRow(facts, likeliest) : likeliest;
  if (facts?.naming.includes(header))
    return { row: header.row, bodyStart: header.row + 1, columns: facts.columns, facts };
  const columns = kindsUnder(rows, header.row);
  const isNumbered = isNumbering(header) && !isNumbering(rows[rows.indexOf(header) + 1]);
  const figures = overFigures(header, columns);
  const named = figures.includes('word') || (namesGiven(header, columns) > 0 && !figures.includes('number'));
  const isData = headerRow === undefined ? figures.some(isFigure) && !named && !isNumbered : headerRow === 0;
  if (isData) return { bodyStart: header.row, columns };
  const next = headerRow ? undefined : rows.find(({ row }) => grid.line(row) === grid.line(header.row) + 1);
  if (next && isLowerTier(next, header, columns))
    return { row: next.row, hasTwoTiers: true, bodyStart: next.row + 1, columns };
  return { row: header.row, bodyStart: header.row + 1, columns, facts };
}
